//! Writes a file in the format that its extension names.

use std::path::Path;

use shopwright::formats::{Export, Subject};
use shopwright::{Instance, Schedule};

use crate::failure::Failure;

/// The extension of pairs in some collections.
const PAIRS_ALIASES: [&str; 2] = ["jsp", "jss"];

pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

/// `others` are further extensions that the command knows, for the message.
pub fn format_of(path: &Path, subject: Subject, others: &[&str]) -> Result<Export, Failure> {
    let given = extension(path);
    let wanted = if PAIRS_ALIASES.contains(&given.as_str()) { Export::Pairs.extension() } else { &given };
    let formats = Export::ALL.into_iter().filter(|format| format.subject() == subject);
    formats.clone().find(|format| format.extension() == wanted).ok_or_else(|| {
        let known: Vec<_> =
            formats.map(|format| format.extension() as &str).chain(others.iter().copied()).collect();
        Failure::Usage(format!(
            "--output {}: the name must end in one of .{}",
            path.display(),
            known.join(", .")
        ))
    })
}

pub fn warn_of_losses(path: &Path, format: Export, instance: &Instance) -> Result<(), Failure> {
    let losses = format.losses(instance).map_err(|cause| Failure::about(path.display(), cause))?;
    if let Some((last, others)) = losses.split_last() {
        let others = if others.is_empty() { String::new() } else { others.join(", ") + " or " };
        eprintln!("note: {} will not hold {others}{last}", path.display());
    }
    Ok(())
}

/// Fails now, rather than after a long run, if the file has nowhere to go.
pub fn check_place(path: &Path) -> Result<(), Failure> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    match folder {
        _ if path.is_dir() => Err(Failure::about(path.display(), "it is a folder")),
        Some(folder) if !folder.is_dir() => Err(Failure::about(path.display(), "its folder does not exist")),
        _ => Ok(()),
    }
}

pub fn export(
    path: &Path,
    format: Export,
    instance: &Instance,
    schedule: Option<&Schedule>,
) -> Result<(), Failure> {
    save(path, &format.write(instance, schedule).map_err(|cause| Failure::about(path.display(), cause))?)
}

pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    std::fs::write(path, bytes).map_err(|error| Failure::about_file(path.display(), &error))?;
    eprintln!("note: wrote {}", path.display());
    Ok(())
}
