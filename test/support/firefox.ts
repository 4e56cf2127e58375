/** Debian's Firefox, or the one that FIREFOX names. Puppeteer drives the stock build, which Playwright cannot. */
import puppeteer from "puppeteer-core";
import { findBrowser } from "./chromium.js";

/** Beyond Puppeteer's own. Whatever Firefox would still ask of another host goes nowhere, since no name resolves. */
const QUIET = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "browser.region.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

export const launchFirefox = (downloads) =>
  puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("firefox-esr", "FIREFOX"),
    defaultViewport: { width: 1280, height: 720 },
    timeout: 120_000,
    extraPrefsFirefox: { ...QUIET, "browser.download.folderList": 2, "browser.download.dir": downloads },
  });
