// What Petals asks of the page. `page.rs` declares these functions, so they are named as in Rust.

// A larger file would use up the memory that a page gets.
const MOST_MEGABYTES = 128;
// In milliseconds, for the mouse or a key.
const LONGEST_WAIT = 200;
// In milliseconds. Safari refuses a page that changes its address too often.
const ADDRESS_DELAY = 300;
// eframe lets these through, and in a frame they would scroll the page round it.
const SCROLLING_KEYS = ["PageUp", "PageDown", "Home", "End"];

// Runs once, before the first frame.
export async function prepare() {
    // The file picker asks for this, which Firefox has only from version 120. It then shows a button of its own.
    navigator.userActivation ??= { isActive: false };

    addEventListener("keydown", keep_from_scrolling, { capture: true });
    addEventListener("error", (event) => report_crash(event.error));
    addEventListener("unhandledrejection", (event) => report_crash(event.reason));
    canvas().addEventListener("webglcontextlost", () => {
        show_failure("Petals cannot draw any more, because the browser took away its WebGL context.");
    });
    addEventListener("focus", look_at_locks);
    await look_at_locks();
}

function keep_from_scrolling(event) {
    if (SCROLLING_KEYS.includes(event.key) && !event.ctrlKey && !event.target.closest("dialog")) {
        event.preventDefault();
    }
}

// An error that has passed through WebAssembly has cut some job short, and that job will never end.
function report_crash(error) {
    if (error instanceof WebAssembly.RuntimeError || error?.stack?.includes("wasm-function")) {
        show_failure(`Petals stopped on an internal error, or ran out of memory.\n${message_of(error)}`);
    }
}

// `guard.rs` explains this.
export function catch_trap(work) {
    try {
        work();
    } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError)) {
            throw error;
        }
    }
}

export function canvas() {
    const element = document.getElementById("petals");
    // The first call sets the options. egui smooths its own edges, and with no graphics card doing that twice triples
    // the time of a frame.
    element.getContext("webgl2", { antialias: false, depth: false });
    return element;
}

export function show_canvas() {
    document.getElementById("status").hidden = true;
    canvas().focus({ preventScroll: true });
    // eframe saves the settings when the canvas loses the focus, which a reload doesn't tell it.
    addEventListener("pagehide", () => document.activeElement.blur());
}

// The first failure stays, since any other follows from it.
export function show_failure(text) {
    const reload = document.getElementById("reload");
    if (reload.hidden) {
        reload.hidden = false;
        document.getElementById("status").hidden = false;
        document.getElementById("message").textContent = text;
    }
}

export function announce(text) {
    document.getElementById("notice").textContent = text;
}

let wants_full_screen = false;

// Resolves when the full screen ends, to whether the browser ended it and not Petals.
export async function stay_in_full_screen() {
    wants_full_screen = true;
    try {
        await document.documentElement.requestFullscreen();
    } catch {
        // A frame on a course platform may forbid the full screen. The large type is of use even so.
        return false;
    }
    while (document.fullscreenElement) {
        await new Promise((resolve) => document.addEventListener("fullscreenchange", resolve, { once: true }));
    }
    return wants_full_screen;
}

export function leave_full_screen() {
    wants_full_screen = false;
    if (document.fullscreenElement) {
        document.exitFullscreen();
    }
}

export function warn_before_leaving(on) {
    window.onbeforeunload = on ? (event) => event.preventDefault() : null;
}

const turns = new MessageChannel();
const waiting = [];
turns.port1.onmessage = () => waiting.shift()();

// Lets the browser draw and handle input. A timer would add 4 ms each time, and a message adds none.
export function next_turn() {
    return new Promise((resolve) => {
        waiting.push(resolve);
        turns.port2.postMessage(null);
    });
}

// Only Chromium's family can tell. Any other browser is taken to have some once the page has been busy for long.
export function is_input_waiting(busy_milliseconds) {
    return navigator.scheduling?.isInputPending({ includeContinuous: true }) ?? busy_milliseconds > LONGEST_WAIT;
}

export function sleep(milliseconds) {
    return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function address() {
    return location.href.split("#")[0];
}

let known_hash = "";

// The address, once after each change of what follows its `#`.
export function new_link() {
    const is_new = location.hash !== known_hash && location.hash !== "";
    known_hash = location.hash;
    return is_new ? location.href : undefined;
}

let address_timer;

export function show_address(address) {
    clearTimeout(address_timer);
    const hash_before = location.hash;
    address_timer = setTimeout(() => {
        // The user may have entered another link meanwhile.
        if (location.hash === hash_before) {
            history.replaceState(null, "", address);
            known_hash = location.hash;
        }
    }, ADDRESS_DELAY);
}

// Only a page that came by HTTPS, or from this machine, has these.
export function can_copy_pictures() {
    return Boolean(navigator.clipboard && window.ClipboardItem);
}

// Throws if the browser refuses.
export async function copy_picture(pixels, width) {
    const picture = new ImageData(new Uint8ClampedArray(pixels), width);
    const sheet = new OffscreenCanvas(width, picture.height);
    sheet.getContext("2d").putImageData(picture, 0, 0);
    await navigator.clipboard.write([new ClipboardItem({ "image/png": sheet.convertToBlob() })]);
}

// Throws if the browser refuses, and then shows the text for the user to copy.
export async function copy_text(text) {
    try {
        await navigator.clipboard.writeText(text);
    } catch (refusal) {
        // eframe can't take an event while it draws a frame.
        await next_turn();
        if (!copy_by_command(text)) {
            offer_to_copy(text);
            throw refusal;
        }
    }
}

// The older way, which works over plain HTTP and in a frame. Returns whether it did.
function copy_by_command(text) {
    const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
        event.stopImmediatePropagation();
    };
    addEventListener("copy", fill, { capture: true });
    const copied = document.execCommand("copy");
    removeEventListener("copy", fill, { capture: true });
    return copied;
}

// A sandbox may forbid `prompt`, but not a dialog of the page's own.
function offer_to_copy(text) {
    const dialog = document.getElementById("copying");
    const field = dialog.querySelector("textarea");
    field.value = text;
    dialog.querySelector("button").onclick = () => dialog.close();
    dialog.showModal();
    field.select();
}

export async function read_file(file) {
    if (file.size > MOST_MEGABYTES * 2 ** 20) {
        throw new Error(`the file is larger than the limit of ${MOST_MEGABYTES} MB`);
    }
    return new Uint8Array(await file.arrayBuffer());
}

// A sandbox blocks a download with no error, and a frame can read its sandbox only in a host of the same origin.
// Undefined where there is no telling.
export function may_download() {
    for (let inner = window; inner !== top; inner = inner.parent) {
        const frame = frame_of(inner);
        if (!frame) {
            return undefined;
        }
        if (frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads")) {
            return false;
        }
    }
    return true;
}

// Across origins, Safari throws where the others give null.
function frame_of(inner) {
    try {
        return inner.frameElement;
    } catch {
        return null;
    }
}

export function download(name, bytes) {
    const link = document.createElement("a");
    link.download = name;
    link.href = URL.createObjectURL(new Blob([bytes]));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function store(name, text) {
    localStorage.setItem(name, text);
}

export function remove_stored(name) {
    localStorage.removeItem(name);
}

// A browser that forbids storage has nothing stored.
export function stored(name) {
    try {
        return localStorage.getItem(name) ?? undefined;
    } catch {
        return undefined;
    }
}

export function stored_names() {
    try {
        return Object.keys(localStorage);
    } catch {
        return [];
    }
}

export function random_number() {
    return crypto.getRandomValues(new Uint32Array(1))[0];
}

// The browser tells who holds a lock only after a while, and Rust can't wait. So this list is from when the tab
// was last entered.
let locks_of_others = [];
// For each lock of this tab, the function that releases it.
const own_locks = new Map();

async function look_at_locks() {
    try {
        const { held } = await navigator.locks.query();
        locks_of_others = held.map((lock) => lock.name).filter((name) => !own_locks.has(name));
    } catch {
        // Over plain HTTP there are no locks, and every tab gets the one that it asks for.
    }
}

export function take_lock(name) {
    if (locks_of_others.includes(name) || own_locks.has(name)) {
        return false;
    }
    const released = new Promise((release) => own_locks.set(name, release));
    navigator.locks?.request(name, () => released).catch(() => {});
    return true;
}

export function release_lock(name) {
    own_locks.get(name)();
    own_locks.delete(name);
}

export function message_of(error) {
    return error?.message ?? String(error);
}
