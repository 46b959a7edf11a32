//! The keys of a talk. Page Up and Page Down are what a remote control sends.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

use super::player::Player;

pub fn listen(player: Player) {
    let listener = window_event_listener(ev::keydown, move |event| {
        if is_free(&event) && act(player, &event.key()) {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
}

/// Whether no field, dialog or shortcut of the browser has a use for the key.
pub fn is_free(event: &KeyboardEvent) -> bool {
    let owners = if event.key() == "Escape" { "dialog" } else { "dialog, input, select, textarea" };
    let is_owned = matches!(event_target::<Element>(event).closest(owners), Ok(Some(_)));
    !(is_owned || event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key())
}

/// Whether the key means anything. In a talk, the steps run on from one lesson into the next.
fn act(player: Player, key: &str) -> bool {
    let (entry, presenting) = player.place.with_untracked(|place| (place.entry, place.presenting));
    match (key, presenting) {
        // Inside a run, these make the next generation.
        ("ArrowRight" | "PageDown", _) if player.place.read_untracked().lesson().is_none() => return false,
        ("ArrowRight" | "PageDown", true) if player.is_at_end() => player.open(entry + 1),
        ("ArrowLeft" | "PageUp", true) if player.step() == 0 && entry > 0 => {
            player.open(entry - 1);
            player.move_by(isize::MAX);
        }
        ("ArrowRight", _) | ("PageDown", true) => player.move_by(1),
        ("ArrowLeft", _) | ("PageUp", true) => player.move_by(-1),
        ("ArrowDown", true) => player.open(entry + 1),
        ("ArrowUp", true) => player.open(entry.saturating_sub(1)),
        ("Escape", true) => player.place.write().presenting = false,
        _ => return false,
    }
    true
}
