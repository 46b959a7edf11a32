//! The Learn view: the list of lessons, and a player for the one that is open.

mod controls;
pub mod keys;
mod player;
mod stage;

use leptos::prelude::*;

use crate::browser;
use crate::parts::{ViewEntry, part};
use crate::state::{LessonPosition, State};
use controls::{Controls, Tools};
use player::Player;
use stage::Stage;

part! { pub static VIEW in learn: ViewEntry = || view! { <LearnView /> }.into_any(); }

#[component]
fn LearnView() -> impl IntoView {
    let place = State::get().place;
    let player = Player::new(place);
    keys::listen(player);
    let entry = Memo::new(move |_| place.read().entry);
    let is_lesson = Memo::new(move |_| place.read().lesson().is_some());
    let choose = move |event: web_sys::MouseEvent| {
        let chosen = browser::attribute_at(&event, "data-entry").and_then(|entry| entry.parse().ok());
        // With such a key, the browser opens the link elsewhere.
        if let Some(chosen) = chosen.filter(|_| !(event.ctrl_key() || event.meta_key() || event.shift_key()))
        {
            event.prevent_default();
            player.open(chosen);
        }
    };
    let link = move |(index, (id, title)): (usize, (&str, &'static str))| {
        let current = move || if entry.get() == index { "page" } else { "false" }.to_owned();
        let address = format!("#view=learn&lesson={id}");
        view! { <li><a href=address data-entry=index.to_string() aria-current=current><span>{title}</span></a></li> }
    };
    let title = move || format!("{}. {}", entry.get() + 1, LessonPosition::entries()[entry.get()].1);
    let words = move |of: fn(&shopwright::lessons::Lesson) -> &'static str| {
        move || shopwright::lessons::ALL.get(entry.get()).map_or("", of).to_owned()
    };

    view! {
        <main class=move || if place.read().presenting { "learn presenting" } else { "learn" }.to_owned()>
            <nav class="lesson-list panel" aria-label="Lessons" on:click=choose>
                <ol>{LessonPosition::entries().into_iter().enumerate().map(link).collect_view()}</ol>
            </nav>
            <section class="lesson-player panel" aria-labelledby="lesson-title">
                <header>
                    <h2 id="lesson-title">{title}</h2>
                    <Tools player />
                </header>
                {move || {
                    if !is_lesson.get() {
                        return view! { <crate::inside::InsideView /> }.into_any();
                    }
                    view! {
                        <p class="lesson-intro">{words(|lesson| lesson.intro)}</p>
                        <p class="lesson-try"><strong>"Try this: "</strong>{words(|lesson| lesson.try_this)}</p>
                        <Stage player />
                        <div class="lesson-foot"><Controls player /></div>
                    }
                    .into_any()
                }}
            </section>
        </main>
    }
}
