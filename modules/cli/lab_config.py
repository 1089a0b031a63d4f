"""Jupyter's configuration for `fieldbook lab` in a folder that does not know "fieldbook".

imports.ts explains the mirror in which the kernels start.
"""

import json
import os
import sys
from pathlib import Path
from types import ModuleType

from jupyter_server.services.kernels.kernelmanager import ServerKernelManager


class MirroredKernelManager(ServerKernelManager):
    async def _async_launch_kernel(self, kernel_cmd, **options):
        if self.kernel_name != "deno":
            return await super()._async_launch_kernel(kernel_cmd, **options)
        folder = Path(options.get("cwd") or ".").resolve()
        mirrored = Path(os.environ["FIELDBOOK_MIRROR"], folder.relative_to(folder.anchor))
        mirrored.mkdir(parents=True, exist_ok=True)
        await super()._async_launch_kernel(kernel_cmd, **{**options, "cwd": str(mirrored)})

        client = self.client()
        client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        try:
            code = f"Deno.chdir({json.dumps(str(folder))})"
            await client.execute(code, silent=True, reply=True, timeout=120)
        finally:
            client.stop_channels()


# Jupyter takes the class by name only.
sys.modules["fieldbook_lab"] = ModuleType("fieldbook_lab")
sys.modules["fieldbook_lab"].Manager = MirroredKernelManager
get_config().MappingKernelManager.kernel_manager_class = "fieldbook_lab.Manager"
