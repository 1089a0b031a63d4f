"""The kernel that `lab` and `run` start: Deno's own, behind a relay that mends what it lacks.

Deno's kernel says nothing of a syntax error or an interrupt, counts lines of the transpiled cell,
runs on after an error, and ends a cell before its output is out. agent.ts is the relay's other
half, inside the kernel.

Arguments: Jupyter's connection file, Deno's executable, and the address of the agent.
"""

import asyncio
import json
import os
import re
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import zmq
import zmq.asyncio
from deno_kernel import DenoKernel, Json, Message
from interrupt import Interrupt
from jupyter_client.session import Session

# "Run all" sends its cells one by one, so some may still be on their way when one fails.
ABORT_MS = 50


def cell_error(name: str, message: str, advice: str) -> Json:
    return {"ename": name, "evalue": message, "traceback": [f"{name}: {message}. {advice}"]}


REFUSED = cell_error("Error", "Deno refused the cell", "It may have a syntax error.")
INTERRUPTED = cell_error(
    "Interrupted",
    "The cell was stopped",
    "What it had finished stays, and a module that was computing starts again when it is read.",
)


class Relay:
    def __init__(self, connection: Json, deno: str, agent: str) -> None:
        self.session = Session(
            key=connection["key"].encode(), signature_scheme=connection["signature_scheme"]
        )
        self.shell = listen(zmq.ROUTER, connection, "shell")
        self.control = listen(zmq.ROUTER, connection, "control")
        self.iopub = listen(zmq.PUB, connection, "iopub")
        self.kernel = DenoKernel(connection, deno, agent, self.pass_output_on)
        self.interrupt = Interrupt(self.kernel, self.print_note)
        # Output belongs to the cell that runs, or else to the last one.
        self.cell: Json = {}
        self.execution_count = 0
        # Those of the running cell. They are held back, since they overtake what it printed.
        self.errors: list[Json] | None = None

    async def serve(self) -> None:
        await self.kernel.start()
        await asyncio.gather(self.serve_shell(), self.serve_control())

    async def serve_shell(self) -> None:
        while True:
            if request := await self.receive(self.shell):
                for queued in await self.handle(request):
                    await self.handle(queued, aborted=True)

    async def handle(self, request: Message, aborted: bool = False) -> list[Message]:
        """If a cell fails or is interrupted, returns the requests that were queued behind it."""
        await self.interrupt.over()
        interrupts = self.interrupt.count
        queued = []
        self.publish("status", {"execution_state": "busy"}, request.header)
        if request.kind != "execute_request":
            reply = await self.answer(request)
        elif aborted:
            reply = {"status": "aborted"}
        else:
            reply = await self.execute(request)
            stops = reply["status"] == "error" and request.content.get("stop_on_error", True)
            while (stops or self.interrupt.count > interrupts) and await self.shell.poll(ABORT_MS):
                queued.append(await self.receive(self.shell))
        if reply is not None:
            self.reply(self.shell, request, reply)
        self.publish("status", {"execution_state": "idle"}, request.header)
        return list(filter(None, queued))

    async def serve_control(self) -> None:
        while True:
            if not (request := await self.receive(self.control)):
                continue
            if request.kind == "interrupt_request":
                self.interrupt.begin()
                self.reply(self.control, request, {"status": "ok"})
            elif request.kind in ("kernel_info_request", "shutdown_request"):
                reply = await self.kernel.ask(self.kernel.control, request.header, request.content)
                self.reply(self.control, request, reply)

    async def execute(self, request: Message) -> Json:
        """Runs a cell, and returns the reply once all its output is out."""
        self.cell = request.header
        code, silent = request.content.get("code", ""), request.content.get("silent", False)
        if not silent and request.content.get("store_history", True):
            self.execution_count += 1
        count = {"execution_count": self.execution_count}
        if not silent:
            self.publish("execute_input", {"code": code, **count}, self.cell)
        errors = self.errors = []
        ended = asyncio.ensure_future(self.run(request, code, silent, errors))
        if await self.interrupt.cuts(ended):
            errors = [INTERRUPTED]
        self.errors = None
        for error in errors:
            self.publish("error", error, self.cell)
        if errors:
            return {"status": "error", **count, **errors[0]}
        return {"status": "ok", **count, "payload": [], "user_expressions": {}}

    async def run(self, request: Message, code: str, silent: bool, errors: list[Json]) -> None:
        outcome = await self.kernel.call("run", code, self.execution_count, silent, request=request)
        if outcome.get("refused"):
            header = {**request.header, "msg_id": self.session.msg_id}
            reply = await self.kernel.ask(self.kernel.shell, header, request.content)
            await self.kernel.call("flush")
            # Deno's kernel gives no line for a syntax error, and mostly no message either.
            if reply["status"] == "ok" or (errors and errors[0]["ename"] != "SyntaxError"):
                return
            errors[:] = outcome["errors"] or errors or [REFUSED]
        else:
            errors.extend(outcome["errors"])

    async def answer(self, request: Message) -> Json | None:
        code, cursor = request.content.get("code", ""), request.content.get("cursor_pos", 0)
        if request.kind == "inspect_request":
            # The first answer takes seconds, for which no cell should wait.
            self.kernel.call("inspect", code, cursor).add_done_callback(
                lambda found: self.reply(self.shell, request, inspection(found.result()))
            )
        if request.kind == "complete_request" and not ends_in_name(code[:cursor]):
            # Deno would offer all global names, among the language server's few.
            places = {"cursor_start": cursor, "cursor_end": cursor}
            return {"status": "ok", "matches": [], **places, "metadata": {}}
        if request.kind == "comm_open":
            closed: Json = {"comm_id": request.content.get("comm_id"), "data": {}}
            self.publish("comm_close", closed, request.header)
        if request.kind not in DenoKernel.QUESTIONS:
            return None
        return await self.kernel.ask(self.kernel.shell, request.header, request.content)

    def pass_output_on(self, message: Message) -> None:
        if message.kind == "error" and self.errors is not None:
            self.errors.append(message.content)
        elif message.kind == "execute_result":
            content = {**message.content, "execution_count": self.execution_count}
            self.publish(message.kind, content, self.cell)
        elif message.kind not in ("status", "execute_input"):
            self.session.send(
                self.iopub,
                message.kind,
                message.packed_content,
                parent=self.cell,
                metadata=message.metadata,
                buffers=list(message.buffers),
            )

    def print_note(self, text: str) -> None:
        self.publish("stream", {"name": "stderr", "text": f"{text}\n"}, self.cell)

    def publish(self, kind: str, content: Json, parent: Json) -> None:
        self.session.send(self.iopub, kind, content, parent=parent)

    def reply(self, socket: zmq.asyncio.Socket, request: Message, content: Json) -> None:
        kind = request.kind.replace("_request", "_reply")
        self.session.send(socket, kind, content, parent=request.header, ident=request.senders)

    async def receive(self, socket: zmq.asyncio.Socket) -> Message | None:
        """The next request, or nothing if it is malformed or has the wrong signature."""
        frames = await socket.recv_multipart()
        with suppress(ValueError, TypeError, KeyError):
            return Message(self.session, frames)
        return None


def inspection(markdown: str | None) -> Json:
    data = {"text/markdown": markdown, "text/plain": markdown} if markdown else {}
    return {"status": "ok", "found": bool(markdown), "data": data, "metadata": {}}


def ends_in_name(code: str) -> bool:
    """A name that is being typed outside a string, and is not the key of an object."""
    line = code.rpartition("\n")[2]
    in_string = re.search(r"[\"']", re.sub(r"\".*?\"|'.*?'", "", line))
    return bool(re.search(r"[\w$.]$", line)) and not (in_string or re.search(r"[{,]\s*\w+$", line))


def listen(kind: int, connection: Json, channel: str) -> zmq.asyncio.Socket:
    socket = zmq.asyncio.Context.instance().socket(kind)
    socket.sndhwm = 0
    socket.bind(f"tcp://{connection['ip']}:{connection[f'{channel}_port']}")
    return socket


async def outlive_parent() -> int:
    """A Jupyter that was killed cannot end its kernels."""
    parent = os.getppid()
    while os.getppid() == parent:
        await asyncio.sleep(1)
    return 1


async def main(connection_file: str, deno: str, agent: str) -> None:
    relay = Relay(json.loads(Path(connection_file).read_text("utf-8")), deno, agent)
    endings: list[asyncio.Future[Any]] = [
        asyncio.ensure_future(relay.serve()),
        asyncio.ensure_future(outlive_parent()),
        relay.kernel.exit_code,
    ]
    try:
        ended, _ = await asyncio.wait(endings, return_when=asyncio.FIRST_COMPLETED)
    finally:
        relay.kernel.close()
    # At once, not after messages that a client which has gone will never take.
    os._exit(ended.pop().result())


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    asyncio.run(main(*sys.argv[1:4]))
