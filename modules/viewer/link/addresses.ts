/// <reference lib="dom" />
import type { LinkAddress } from "./protocol.ts";

/** The URLs that may lead to the kernel, the likeliest first. */
export function candidateUrls({ port, token }: LinkAddress): string[] {
  const path = `link?token=${token}`;
  const direct = `ws://127.0.0.1:${port}/${path}`;
  const base = jupyterBaseUrl();
  if (!base) return [direct];
  const proxied = new URL(`${base}proxy/${port}/${path}`, location.href).href.replace("http", "ws");
  // If Jupyter is on another machine, so is the kernel. A tunnel hides that, hence the second try.
  const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return local ? [direct, proxied] : [proxied];
}

function jupyterBaseUrl(): string | undefined {
  const config = document.getElementById("jupyter-config-data")?.textContent;
  return config ? String(JSON.parse(config).baseUrl ?? "/").replace(/\/?$/, "/") : undefined;
}
