"""Executes a notebook for run/notebook.ts, which writes the request and reads the answer."""

import asyncio
import json
import signal
import sys
from contextlib import suppress
from pathlib import Path

# jsonschema does without this parser of addresses, which takes a second to load.
sys.modules["rfc3987_syntax"] = None

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError


class EchoingClient(NotebookClient):
    """Passes printed lines on as they come, and joins them into one output."""

    echo = False

    async def _async_poll_output_msg(self, parent_msg_id, cell, cell_index):
        messages = []
        while True:
            message = await self.kc.iopub_channel.get_msg()
            kind, content = message["msg_type"], message["content"]
            if kind == "status":
                is_ours = message["parent_header"].get("msg_id") == parent_msg_id
                if is_ours and content["execution_state"] == "idle":
                    break
            elif kind == "stream":
                self.add_text(messages, message)
            elif kind == "fieldbook_progress":
                if self.echo:
                    print(content["line"], file=sys.stderr, flush=True)
            elif kind != "execute_input":
                messages.append(message)
        for message in messages:
            if message["msg_type"] == "stream":
                message["content"]["text"] = "".join(message["parts"])
            self.process_message(message, cell, cell_index)

    def add_text(self, messages, message):
        name, text = message["content"]["name"], message["content"]["text"]
        if self.echo:
            print(text, end="", file=getattr(sys, name), flush=True)
        if not messages or messages[-1].get("stream") != name:
            messages.append({**message, "stream": name, "parts": []})
        messages[-1]["parts"].append(text)

    async def run(self, cell, index):
        """Executes a cell, and returns the error that ends the run, if any."""
        await self.async_execute_cell(cell, index, execution_count=self.code_cells_executed + 1)
        if {"raises-exception", self.skip_cells_with_tag} & set(cell.metadata.get("tags", [])):
            return None
        return next((out for out in cell.get("outputs", []) if out.output_type == "error"), None)

    async def run_unseen(self, code):
        """Executes code that is no part of the notebook, and takes no execution count."""
        cell = nbformat.v4.new_code_cell(code)
        request = self.kc.execute(code, silent=True)
        await self._async_poll_output_msg(request, cell, len(self.nb.cells))
        return next((out for out in cell.outputs if out.output_type == "error"), None)


async def execute(notebook, request):
    """Returns what ended the run early, with the number of its cell, counted from 1."""
    client = EchoingClient(
        notebook,
        kernel_name="deno",
        allow_errors=True,
        record_timing=False,
        iopub_timeout=600,
        raise_on_iopub_timeout=True,
        startup_timeout=600,
        shutdown_kernel="immediate",
    )
    client.echo = request["echo"]
    client.reset_execution_trackers()
    number = None
    try:
        async with client.async_setup_kernel(cwd=request["folder"]):
            stop_on_signals()
            if error := await while_alive(client, request["before"]):
                return error
            for number, cell in enumerate(notebook.cells, 1):
                if error := await client.run(cell, number - 1):
                    if client.echo:
                        print(*error.traceback, sep="\n", file=sys.stderr)
                    await while_alive(client, request["afterError"])
                    return {**error, "cell": number}
            number = None
            return await while_alive(client, request["after"])
    except (DeadKernelError, CellTimeoutError, asyncio.CancelledError):
        return {"ename": "Error", "evalue": "The kernel stopped", "traceback": [], "cell": number}


def stop_on_signals():
    """nbclient's own handlers clean up twice, and end in a traceback. Windows has none."""
    with suppress(NotImplementedError):
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, asyncio.current_task().cancel)


async def while_alive(client, code):
    task = asyncio.ensure_future(client.run_unseen(code))
    while not (await asyncio.wait([task], timeout=1))[0]:
        if client.km is None or not await client.km.is_alive():
            task.cancel()
            raise DeadKernelError()
    return task.result()


def main(path):
    request = json.loads(path.read_text("utf-8"))
    notebook = nbformat.from_dict(request["notebook"])
    error = asyncio.run(execute(notebook, request))
    path.with_name("answer.json").write_text(json.dumps({"notebook": notebook, "error": error}))


main(Path(sys.argv[1]))
