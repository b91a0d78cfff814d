// What Petals asks of the page. `page.rs` declares these functions, so they are named as in Rust.

// A larger file would use up the memory that a page gets.
const MOST_MEGABYTES = 128;
// In milliseconds, for the mouse or a key.
const LONGEST_WAIT = 200;

export function canvas() {
    const element = document.getElementById("petals");
    // The first call sets the options. egui smooths its own edges, and with no graphics card doing that twice triples
    // the time of a frame.
    element.getContext("webgl2", { antialias: false, depth: false });
    return element;
}

export function show_canvas() {
    document.getElementById("status").hidden = true;
    canvas().focus();
    // eframe saves the settings when the canvas loses the focus, which a reload doesn't tell it.
    addEventListener("pagehide", () => document.activeElement.blur());
}

export function show_failure(text) {
    document.getElementById("status").hidden = false;
    document.getElementById("message").textContent = text;
}

// A frame on a course platform may forbid the full screen. The large type is of use even so.
export function set_full_screen(on) {
    if (on) {
        document.documentElement.requestFullscreen?.().catch(() => {});
    } else if (document.fullscreenElement) {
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

export function show_link(link) {
    history.replaceState(null, "", link);
    known_hash = location.hash;
}

export function is_secure() {
    return isSecureContext;
}

export function copy_text(text) {
    if (navigator.clipboard) {
        navigator.clipboard.writeText(text).catch(() => copy_by_command(text));
    } else {
        copy_by_command(text);
    }
}

// The older way, which works over plain HTTP and in a frame.
function copy_by_command(text) {
    const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
        event.stopImmediatePropagation();
    };
    // eframe can't take an event while it draws a frame.
    setTimeout(() => {
        addEventListener("copy", fill, { capture: true });
        const copied = document.execCommand("copy");
        removeEventListener("copy", fill, { capture: true });
        if (!copied) {
            prompt("The browser would not copy this. Copy it from here:", text);
        }
    });
}

export async function read_file(file) {
    if (file.size > MOST_MEGABYTES * 2 ** 20) {
        throw new Error(`the file is larger than the limit of ${MOST_MEGABYTES} MB`);
    }
    return new Uint8Array(await file.arrayBuffer());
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

export function message_of(error) {
    return error?.message ?? String(error);
}
