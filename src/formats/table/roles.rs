//! What a column's heading says that it holds.

use super::Sheet;
use crate::formats::units::{Unit, narrowed, split_heading};

/// How far down a header may stand.
const TITLE_ROWS: usize = 30;
/// Written into the heading of a column in which `1:30` must not be taken for hours and minutes.
pub(super) const CLOCK_MARK: &str = "[1:30 = 1.5]";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Job,
    Step,
    Machine,
    Duration,
    Start,
    End,
    Release,
    Due,
    Weight,
    Family,
}

impl Role {
    /// As questions and their flags name it.
    pub fn word(self) -> &'static str {
        ["job", "step", "machine", "duration", "start", "end", "release", "due", "weight", "family"]
            [self as usize]
    }

    /// The column of a table of conditions that it stands for.
    pub fn term(self) -> &'static str {
        match self {
            Self::Duration => "time",
            Self::End => "to",
            role => role.word(),
        }
    }
}

/// Per role, lists of headings from the surest to the vaguest, without spaces and accents.
const SYNONYMS: [(Role, &[&str]); 10] = [
    (
        Role::Job,
        &[
            "job auftrag trabajo lavoro travail",
            "order workorder wo productionorder commande pedido orden lot batch",
            "manufacturingorder mo shoporder fertigungsauftrag",
            "part product item workpiece piece article artikel project",
        ],
    ),
    (
        Role::Step,
        &[
            "step seq sequence stepsequence operationsequence operationseq opseq operationorder steporder taskorder routingstep schritt etape paso",
            "operation op oper task arbeitsgang vorgang operacion",
            "stage position pos activity process phase",
        ],
    ),
    (
        Role::Machine,
        &[
            "machine mach mc maschine maquina macchina",
            "resource workcenter workcentre workstation station equipment arbeitsplatz ressource recurso poste",
            "subdivision department processor line cell",
        ],
    ),
    (
        Role::Duration,
        &[
            "duration dur processingtime processtime proctime processingduration ptime operationtime optime tasktime dauer bearbeitungszeit duree duracion durata",
            "runtime cycletime machinetime worktime processing pt",
            "time length zeit temps tiempo tempo p",
        ],
    ),
    (Role::Start, &["start starttime begin"]),
    (Role::End, &["end endtime finish finishtime"]),
    (
        Role::Release,
        &[
            "release releasedate releasetime released freigabe",
            "ready readydate readytime arrival arrivaldate arrivaltime earlieststart availablefrom",
        ],
    ),
    (
        Role::Due,
        &[
            "due duedate duetime dueby liefertermin falligkeit echeance",
            "deadline deliverydate delivery promiseddate termin fechadeentrega",
        ],
    ),
    (Role::Weight, &["weight jobweight tardinessweight priorityweight gewichtung"]),
    (Role::Family, &["family productfamily setupfamily partfamily setupgroup familie famille familia"]),
];

const ID_SUFFIXES: [&str; 8] = ["id", "no", "nr", "num", "number", "index", "idx", "code"];

/// A heading, understood.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub role: Role,
    /// 0 for the surest.
    pub doubt: usize,
    /// Whether it says "name".
    pub is_name: bool,
    pub unit: String,
}

pub(super) fn squeezed(text: &str) -> String {
    let unaccented = |c| match c {
        'á' | 'à' | 'â' | 'ä' => 'a',
        'é' | 'è' | 'ê' => 'e',
        'ó' | 'ö' => 'o',
        'ú' | 'ü' => 'u',
        other => other,
    };
    narrowed(text).to_lowercase().chars().filter(|c| c.is_alphanumeric()).map(unaccented).collect()
}

/// The unit is whatever stands in brackets, and may be no unit at all.
pub(super) fn label_and_unit(heading: &str) -> (String, String) {
    let (label, unit) = split_heading(heading.trim_end_matches(CLOCK_MARK).trim_end());
    let is_clock_in_hours = unit.contains(':') && Unit::named(&unit) == Some(Unit::Hour);
    (label, if is_clock_in_hours { Unit::Hour.name().to_owned() } else { unit })
}

pub(super) fn understand(heading: &str) -> Option<Heading> {
    let (label, unit) = label_and_unit(heading);
    let label = squeezed(&label);
    let without_id =
        ID_SUFFIXES.iter().filter_map(|suffix| label.strip_suffix(suffix)).map(|stem| (stem, false));
    let stems = [(label.as_str(), false)]
        .into_iter()
        .chain(without_id)
        .chain(label.strip_suffix("name").map(|stem| (stem, true)));
    stems.into_iter().find_map(|(stem, is_name)| {
        SYNONYMS.iter().find_map(|&(role, lists)| {
            let doubt = lists.iter().position(|list| list.split(' ').any(|word| word == stem))?;
            // A step's name says less about its order than any number does.
            let doubt = if is_name && role == Role::Step { lists.len() } else { doubt };
            Some(Heading { role, doubt, is_name, unit: unit.clone() })
        })
    })
}

/// How many of job, step, machine and duration a row names.
pub(super) fn roles_named(sheet: &Sheet, index: usize) -> usize {
    let roles: Vec<Role> =
        sheet.rows[index].filled().take(200).filter_map(|(_, cell)| Some(understand(cell)?.role)).collect();
    // A sentence split at its spaces may well mention all four.
    let is_prose = sheet.delimiter == Some(b' ') && roles.len() < sheet.rows[index].cells.len();
    [Role::Job, Role::Step, Role::Machine, Role::Duration]
        .iter()
        .filter(|role| !is_prose && roles.contains(role))
        .count()
}

pub(super) fn candidate_rows(sheet: &Sheet) -> std::ops::Range<usize> {
    0..sheet.rows.len().min(TITLE_ROWS)
}

/// The index of the first row that names at least three roles, unless it is a comment in a file of another kind.
pub(super) fn find_header(sheet: &Sheet) -> Option<usize> {
    let is_comment = |index: usize| {
        sheet.rows[index].cell(0).starts_with(['#', '%'])
            && sheet.rows.get(index + 1).is_some_and(|next| next.cells.len() < 3)
    };
    candidate_rows(sheet).find(|&index| roles_named(sheet, index) >= 3 && !is_comment(index))
}
