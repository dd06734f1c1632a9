// A studio on files in a temporary directory, open in Chromium.
//
// HT_PANEL is the program, and CHROMIUM the browser, unless that is `chromium` on the PATH.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PROGRAM =
  process.env.HT_PANEL ?? resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/ht-panel");

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "install chromium, or set CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A shipped layout as `panel.toml`, with its drawing if it has one. */
export function shipped(name) {
  const path = (kind) => join(ROOT, `layouts/${name}.${kind}`);
  const drawing = existsSync(path("svg")) ? { [`${name}.svg`]: readFileSync(path("svg"), "utf8") } : {};
  return { "panel.toml": readFileSync(path("toml"), "utf8"), ...drawing };
}

/** Runs `action`, and fails if the page has thrown, broken its policy or asked any other server. */
export async function withStudio(browser, files, action, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), "studio-"));
  const save = (name, text) => writeFileSync(join(folder, name), text);
  const read = (name = "panel.toml") => readFileSync(join(folder, name), "utf8");
  for (const [name, text] of Object.entries(files)) {
    save(name, text);
  }
  const server = spawn(PROGRAM, ["studio", "panel.toml", "--no-open"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
  try {
    const [address] = await once(createInterface(server.stdout), "line");
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    page.setDefaultTimeout(20_000);
    await page.goto(address);
    await page.locator("#health:not(:empty)").waitFor();
    await action({ page, save, read, folder, address });
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
    server.kill();
    rmSync(folder, { recursive: true });
  }
}

/** Waits until `look` returns `expected`. */
export async function becomes(look, expected) {
  const check = async () =>
    (expected instanceof RegExp ? assert.match : assert.deepEqual)(await look(), expected);
  for (let tries = 0; tries < 400; tries++) {
    try {
      return await check();
    } catch {
      await new Promise((wake) => setTimeout(wake, 50));
    }
  }
  await check();
}

export function says(page, selector, expected) {
  return becomes(() => page.locator(selector).textContent(), expected);
}

/** The `SEG,COM` of what the selector finds, sorted. */
export function bits(page, selector) {
  const all = (found) => found.map(({ dataset }) => dataset.bit ?? `${dataset.seg},${dataset.com}`).sort();
  return page.locator(selector).evaluateAll(all);
}

/** Where a point of the drawing is in the window. */
export async function place(page, x, y) {
  await page.locator("#glass svg").first().waitFor();
  const inWindow = (point) =>
    DOMPoint.fromPoint(point).matrixTransform(document.querySelector("#glass svg").getScreenCTM()).toJSON();
  const point = await page.evaluate(inWindow, { x, y });
  return [point.x, point.y];
}

/** Clicks a point of the drawing. */
export async function click(page, point) {
  await page.mouse.click(...(await place(page, ...point)));
}

/** Keeps the page's edits from the server until the function that this returns is called. */
export async function holdEdits(page) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/api/edit", (route) => released.then(() => route.continue()));
  return release;
}

export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
  }
}
