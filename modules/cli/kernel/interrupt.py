"""Stops a cell, whether it computes or waits.

All that Deno offers is to terminate whatever code runs, or else the next that does, which may be
Deno's own. So the relay knocks first. If the agent hears that, it gives up what the cell waits for.
"""

import asyncio
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from deno_kernel import DenoKernel, done_within

PATIENCE = 0.2
# A cell that hears the knock and goes on may be between short steps, which only luck can hit.
BLIND_TRIES = 3
TRIES_BEFORE_ADVICE = 4

DEAF = (
    "The cell has not stopped yet: it is in a call that Deno cannot interrupt. "
    "Wait, or restart the kernel (Kernel > Restart Kernel)."
)
STILL_WAITING = (
    "The cell waits for something that cannot be called off, such as a process or the network, "
    "and may go on when that arrives. To rule this out, restart the kernel."
)


@dataclass
class RunningCell:
    ended: asyncio.Future[Any]
    interrupted: bool = False


class Interrupt:
    def __init__(self, kernel: DenoKernel, tell: Callable[[str], None]) -> None:
        self.kernel = kernel
        self.tell = tell
        self.count = 0
        self.cell: RunningCell | None = None
        self.stopping: asyncio.Future[None] | None = None

    async def cuts(self, ended: asyncio.Future[Any]) -> bool:
        """Waits for the end of a cell, and says whether it was interrupted."""
        cell = self.cell = RunningCell(ended)
        await asyncio.wait([ended])
        self.cell = None
        await self.over()
        if not ended.cancelled():
            ended.result()
        return cell.interrupted

    def begin(self) -> None:
        """Without a cell, it stops what runs in the background, such as a slider's listener."""
        self.count += 1
        if self.cell:
            self.cell.interrupted = True
        if not self.stopping or self.stopping.done():
            self.stopping = asyncio.ensure_future(self.stop(self.cell))

    async def over(self) -> None:
        """Returns when no interrupt is under way, so that none can hit what runs next."""
        while self.stopping and not self.stopping.done():
            await self.stopping

    async def stop(self, cell: RunningCell | None) -> None:
        for attempt in range(BLIND_TRIES + 2):
            if cell and attempt > 1:
                await self.kernel.terminate()
                await done_within(cell.ended, PATIENCE)
            await self.halt()
            if not cell or await done_within(cell.ended, PATIENCE):
                return
        self.tell(STILL_WAITING)
        await self.kernel.call("abandon")
        if cell:
            cell.ended.cancel()

    async def halt(self) -> None:
        """Returns once the agent has heard a knock, with no termination after it."""
        heard = self.kernel.call("knock")
        for attempt in itertools.count():
            if await done_within(heard, PATIENCE * 2 ** min(attempt, TRIES_BEFORE_ADVICE)):
                return
            if attempt == TRIES_BEFORE_ADVICE:
                self.tell(DEAF)
            await self.kernel.terminate()
            heard = self.kernel.call("knock")
