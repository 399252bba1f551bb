//! Tries a page in headless Chromium.

use std::process::Command;

use serde_json::Value;

/// For the scripts of the tests. An error in the page's own script ends up in `faults`.
const HELPERS: &str = r#"
const $ = (selector) => document.querySelector(selector);
const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent);
const send = (type, [clientX, clientY], more) => {
    const Kind = type === "wheel" ? WheelEvent : PointerEvent;
    const event = new Kind(type, { clientX, clientY, bubbles: true, cancelable: true, ...more });
    document.elementFromPoint(clientX, clientY).dispatchEvent(event);
};
const middle = (element) => {
    const box = element.getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2];
};
const click = (at) => ["pointerdown", "pointerup", "click"].forEach((type) => send(type, at));
const escaped = (json) =>
    json.replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
const labelled = (selector, text) =>
    [...document.querySelectorAll(selector)].find((it) => it.textContent === text);
"#;
const WATCH: &str =
    "<script>const faults = []; onerror = (message) => faults.push(message);</script>";

/// Runs `script`, the body of a function, in the page, and gives what it returns.
pub(crate) fn evaluate(page: &str, script: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.html");
    let script = script.replace("</", "<\\/");
    let trial = format!(
        "<script>{{ {HELPERS} let answer;
         try {{ answer = (() => {{ {script} }})(); }} catch (fault) {{ faults.push(fault.stack); }}
         const report = escaped(JSON.stringify({{ answer, faults }}));
         document.documentElement.textContent = `REPORT ${{report}} END`; }}</script>"
    );
    let page = page.replacen("<body>", &format!("<body>{WATCH}"), 1);
    std::fs::write(&path, page + &trial).unwrap();

    let program = std::env::var_os("COTERIE_CHROMIUM").unwrap_or_else(|| "chromium".into());
    let mut chromium = Command::new(program);
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--disable-sync", "--window-size=1400,900", "--dump-dom"]);
    chromium.arg("--host-resolver-rules=MAP * ~NOTFOUND");
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium has no sandbox for root, and will not start unless that is admitted.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    let output = chromium.arg(&path).output().expect("Chromium is on the path");
    let shown = String::from_utf8_lossy(&output.stdout);
    let report = shown.strip_prefix("<!DOCTYPE html>\n<html lang=\"en\">REPORT ");
    let Some((report, _)) = report.and_then(|rest| rest.rsplit_once(" END")) else {
        panic!("no report from the page: {}", String::from_utf8_lossy(&output.stderr));
    };
    let mut report: Value = serde_json::from_str(report).unwrap();
    assert_eq!(report["faults"], serde_json::json!([]));
    report["answer"].take()
}
