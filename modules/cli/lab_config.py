"""Jupyter's configuration for `fieldbook lab`."""

import json
import logging
import os
import re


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
config.LabApp.default_url = os.environ["FIELDBOOK_FIRST_PAGE"]
# These would ask servers on the web.
config.LabApp.news_url = None
config.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
config.LabApp.extension_manager = "readonly"

# The search for other language servers logs twenty that are missing.
config.LanguageServerManager.autodetect = False
config.LanguageServerManager.language_servers = {
    "deno": {
        "version": 2,
        "display_name": "Deno",
        "argv": json.loads(os.environ["FIELDBOOK_LANGUAGE_SERVER"]),
        # JupyterLab takes the first from the kernel's MIME type, and the second for a .ts file.
        "languages": ["x.typescript", "typescript"],
        "mime_types": ["text/x.typescript", "text/typescript", "application/typescript"],
        "requires_documents_on_disk": False,
    }
}

# All extensions come prebuilt, so no page load needs to start Node.
no_build = {"buildCheck": False, "buildAvailable": False}
config.ServerApp.tornado_settings = {"page_config_data": no_build}
