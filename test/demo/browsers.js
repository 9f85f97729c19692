// Serves the page, and starts the installed browsers with their background networking, updates and telemetry off.
import { execa, execaSync } from "execa";
import puppeteer from "puppeteer-core";

const QUIET_CHROMIUM = ["gpu", "quic", "background-networking", "component-update", "sync"];

/** Beside those that Puppeteer sets. The page is on 127.0.0.1, so no name has to be looked up. */
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "extensions.systemAddon.update.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.server": "",
};

const BROWSERS = {
  Chromium: {
    programs: ["chromium", "chromium-browser"],
    // It does not start as root with its sandbox.
    args: [...QUIET_CHROMIUM.map((part) => `--disable-${part}`), ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  },
  Firefox: {
    programs: ["firefox-esr", "firefox"],
    browser: "firefox",
    extraPrefsFirefox: QUIET_FIREFOX,
    // A release heeds `services.settings.server` only with this.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
  },
};

export const BROWSER_NAMES = Object.keys(BROWSERS);

/** Gives nothing where that browser is not on the PATH. */
export async function launch(name) {
  const { programs, ...options } = BROWSERS[name];
  const [executablePath] = execaSync("which", programs, { reject: false }).stdout.split("\n");
  return executablePath ? puppeteer.launch({ executablePath, ...options }) : undefined;
}

export async function serveDemo() {
  const cwd = new URL("../..", import.meta.url);
  const server = execa(process.execPath, ["scripts/serve-demo.js", "0"], { cwd, reject: false, stderr: "inherit" });
  const { value: address } = await server[Symbol.asyncIterator]().next();
  return { address, close: () => server.kill() };
}
