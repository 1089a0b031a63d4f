"""Jupyter's configuration for `fieldbook lab`."""

import json
import logging
import os
import re
import sys
from pathlib import Path
from types import ModuleType

from jupyter_server.services.kernels.kernelmanager import ServerKernelManager


class MirroredKernelManager(ServerKernelManager):
    """For a folder that does not know "fieldbook". imports.ts explains the mirror."""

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


def is_worth_logging(record):
    """A saved view asks once for the kernel that made it, which is no fault if that has ended."""
    refused = record.exc_info and isinstance(record.exc_info[1], ConnectionRefusedError)
    return not (refused and re.search(r"/proxy/\d+/link\?", record.getMessage()))


logging.getLogger("tornado.application").addFilter(is_worth_logging)
# Tornado warns of Jupyter's own default for the ping timeout when the first kernel connects.
logging.getLogger("tornado.general").addFilter(
    lambda record: "websocket_ping_timeout" not in record.getMessage()
)

# Set here and not as flags, which a user's own flag could not override.
config = get_config()
config.ServerApp.ip = "127.0.0.1"
config.MappingKernelManager.default_kernel_name = "deno"
# Outputs carry their geometry, and Jupyter's own limit of 1 MB a second would drop some.
config.ZMQChannelsWebsocketConnection.iopub_data_rate_limit = 1e9
# Containers often have no other user, and Jupyter would refuse to start.
config.ServerApp.allow_root = True
# No extension uses language servers, and the search for them logs twenty that are missing.
config.LanguageServerManager.autodetect = False

# All extensions come prebuilt, so no page load needs to start Node.
no_build = {"buildCheck": False, "buildAvailable": False}
config.ServerApp.tornado_settings = {"page_config_data": no_build}

if "FIELDBOOK_MIRROR" in os.environ:
    # Jupyter takes the class by name only.
    sys.modules["fieldbook_lab"] = ModuleType("fieldbook_lab")
    sys.modules["fieldbook_lab"].Manager = MirroredKernelManager
    config.MappingKernelManager.kernel_manager_class = "fieldbook_lab.Manager"
