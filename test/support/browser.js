// Drives the Chromium on PATH, or the one that the CHROMIUM setting names.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));

/** Options for `t.test`, which skip it where there is no browser. */
export const NEEDS_BROWSER = executablePath ? {} : { skip: "skipped, as no Chromium was found on PATH" };

export async function startBrowser(t, flags = []) {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launch({ executablePath, args: [...args, ...flags] });
  t?.teardown(() => browser.close());
  return browser;
}

/**
 * A page at `url`, closed with the test `t`. `faults` collects its uncaught errors and what its content security
 * policy refused, and `origins` every origin that it asked for anything.
 */
export async function openPage(t, browser, url, options) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  t?.teardown(() => context.close());
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const faults = [];
  const origins = new Set();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (entry) => /Content Security Policy/.test(entry.text()) && faults.push(entry.text()));
  context.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(url);
  return { page, faults, origins };
}
