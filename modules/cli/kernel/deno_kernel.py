"""Deno's kernel as a child process, and the ways to talk to it and to its agent."""

import asyncio
import json
import os
import subprocess
import sys
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

import zmq
import zmq.asyncio
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

Json = dict[str, Any]

# The name that agent.ts gives its own messages.
ANSWER = "fieldbook_answer"


class Message:
    """A checked message. Its content is parsed only on demand, since a view has megabytes."""

    def __init__(self, session: Session, frames: list[bytes]) -> None:
        self.senders, signed = session.feed_identities(frames)
        parts = session.deserialize(signed, content=False)
        self.header: Json = parts["header"]
        self.kind: str = parts["msg_type"]
        self.parent_id: str | None = parts["parent_header"].get("msg_id")
        self.metadata: Json = parts["metadata"]
        self.buffers: list[bytes] = [bytes(buffer) for buffer in parts["buffers"]]
        self.packed_content: Any = parts["content"]

    @cached_property
    def content(self) -> Json:
        return dict(json.loads(self.packed_content))


class DenoKernel:
    # What it answers on the shell channel, beside running code. It ignores anything else.
    QUESTIONS = frozenset(
        f"{name}_request"
        for name in ("kernel_info", "complete", "is_complete", "history", "comm_info")
    )

    def __init__(
        self, connection: Json, deno: str, agent: str, on_output: Callable[[Message], None]
    ) -> None:
        self.agent = agent
        self.on_output = on_output
        self.session = Session(key=connection["key"].encode())
        self.waiting: dict[str, asyncio.Future[Any]] = {}
        # The heartbeat and `prompt()` need no relay, so Deno takes Jupyter's own ports for them.
        self.connection_file, ports = write_connection_file(
            ip=connection["ip"],
            key=self.session.key,
            hb_port=connection["hb_port"],
            stdin_port=connection["stdin_port"],
        )
        self.process = launch(deno, self.connection_file)
        self.exit_code = asyncio.get_running_loop().run_in_executor(None, self.process.wait)
        self.shell = connect(zmq.DEALER, ports["ip"], ports["shell_port"])
        self.control = connect(zmq.DEALER, ports["ip"], ports["control_port"])
        self.iopub = connect(zmq.SUB, ports["ip"], ports["iopub_port"])
        self.iopub.subscribe(b"")

    async def start(self) -> None:
        # What is published before the subscription counts is lost.
        while not await self.iopub.poll(50):
            self.session.send(self.shell, "kernel_info_request", {})
        sockets = (self.shell, self.control, self.iopub)
        self.readers = [asyncio.ensure_future(self.read(socket)) for socket in sockets]
        code = f"await (await import({json.dumps(self.agent)})).start({json.dumps(os.getcwd())})"
        header = self.session.msg_header("execute_request")
        reply = await self.ask(self.shell, header, {"code": code, "silent": True})
        if reply["status"] != "ok":
            raise SystemExit(f"Fieldbook's kernel could not start: {reply.get('evalue')}")
        # Now, since Jupyter may kill the relay.
        Path(self.connection_file).unlink()

    def close(self) -> None:
        self.process.kill()
        Path(self.connection_file).unlink(missing_ok=True)

    async def read(self, socket: zmq.asyncio.Socket) -> None:
        while True:
            frames = await socket.recv_multipart()
            try:
                message = Message(self.session, frames)
            except (ValueError, TypeError, KeyError) as error:
                print(f"Dropped a broken message from Deno: {error}", file=sys.stderr)
                continue
            if socket is not self.iopub:
                self.settle(str(message.parent_id), message.content)
            elif message.kind == ANSWER:
                self.settle(message.content["id"], message.content.get("value"))
            else:
                self.on_output(message)

    def expect(self, name: str) -> asyncio.Future[Any]:
        return self.waiting.setdefault(name, asyncio.get_running_loop().create_future())

    def settle(self, name: str, value: object) -> None:
        if (future := self.waiting.pop(name, None)) and not future.done():
            future.set_result(value)

    def ask(self, socket: zmq.asyncio.Socket, header: Json, content: Json) -> asyncio.Future[Json]:
        """Sends a request, and gives the content of its reply."""
        self.session.send(socket, header["msg_type"], content, header=header)
        return self.expect(header["msg_id"])

    def call(
        self, name: str, *arguments: object, request: Message | None = None
    ) -> asyncio.Future[Any]:
        """Calls the agent, whose answer comes behind all earlier output.

        `prompt()` asks the front end in the name of `request`.
        """
        header = request.header if request else self.session.msg_header("execute_request")
        call = self.session.msg_id
        content = {
            "code": f"fieldbookAgent(...{json.dumps([call, name, arguments])})",
            "silent": True,
            "allow_stdin": request and request.content.get("allow_stdin"),
        }
        self.session.send(self.shell, "execute_request", content, header=header)
        return self.expect(call)

    async def terminate(self) -> None:
        """Ends the code that runs now, or else the next that does."""
        await self.ask(self.control, self.session.msg_header("interrupt_request"), {})


async def done_within(future: asyncio.Future[Any], seconds: float) -> bool:
    await asyncio.wait([future], timeout=seconds)
    return future.done()


def launch(deno: str, connection_file: str) -> subprocess.Popen[bytes]:
    environment = dict(os.environ)
    flags = [environment.get("DENO_V8_FLAGS"), "--expose-gc-as=fieldbookCollectGarbage"]
    environment["DENO_V8_FLAGS"] = ",".join(filter(None, flags))
    folder = Path.cwd()
    # For a folder that does not know "fieldbook". imports.ts explains the mirror.
    if mirror := environment.pop("FIELDBOOK_MIRROR", ""):
        folder = Path(mirror, folder.relative_to(folder.anchor))
        folder.mkdir(parents=True, exist_ok=True)
    command = [deno, "jupyter", "--quiet", "--kernel", "--conn", connection_file]
    return subprocess.Popen(command, cwd=folder, env=environment)


def connect(kind: int, ip: str, port: int) -> zmq.asyncio.Socket:
    socket = zmq.asyncio.Context.instance().socket(kind)
    # A full queue would make Deno write one message into the middle of another.
    socket.rcvhwm = 0
    socket.reconnect_ivl = 10
    socket.connect(f"tcp://{ip}:{port}")
    return socket
