// Takes the manual's screenshot: `node tests/screenshot.js ../../docs/pictures/studio.png`.

import { launch, place, says, shipped, withStudio } from "./studio.js";

const browser = await launch();
await withStudio(browser, shipped("sms1706"), async ({ page }) => {
  await page.getByLabel("signal", { exact: true }).fill("4");
  await page.getByLabel("phase", { exact: true }).selectOption("l1");
  await page.getByLabel("kwh", { exact: true }).fill("12.34");
  await says(page, "#rust", /12\.34/);
  await page.mouse.move(...(await place(page, 503, 196)));
  await page.screenshot({ path: process.argv[2] });
});
await browser.close();
