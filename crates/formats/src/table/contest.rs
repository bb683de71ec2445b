//! Decides between a table's first two columns and a rival pair that looks like ends. Small whole
//! weights look like vertices too, so it takes a fault in the first two to leave them.

use super::evidence::{Evidence, Overlap, Profile};

/// Below so many rows, much happens by chance.
const FEW_ROWS: usize = 5;
const MANY_ROWS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    First,
    /// The first two, with a note that names the rival.
    Doubt,
    Rival,
}

impl Verdict {
    fn of(is_clear: bool, is_possible: bool) -> Self {
        match (is_clear, is_possible) {
            (true, _) => Self::Rival,
            (_, true) => Self::Doubt,
            _ => Self::First,
        }
    }
}

struct Contest {
    rows: usize,
    width: usize,
    /// The first two columns, and the rival's second.
    lead: Profile,
    second: Profile,
    last: Profile,
    own: Overlap,
    rival: Overlap,
}

pub(super) fn weigh(evidence: &Evidence, first: (usize, usize), rival: (usize, usize)) -> Verdict {
    let contest = Contest {
        rows: evidence.row_count(),
        width: evidence.columns.len(),
        lead: evidence.column(first.0),
        second: evidence.column(first.1),
        last: evidence.column(rival.1),
        own: evidence.overlap(first),
        rival: evidence.overlap(rival),
    };
    if evidence.are_measures(first) {
        Verdict::Rival
    } else if contest.last.is_text() {
        contest.against_texts(evidence.are_like_ends(first), rival.0 == first.1)
    } else if rival.0 == first.0 && contest.second.is_text() {
        contest.around_a_word()
    } else if rival.0 == first.1 {
        contest.shifted_by_one(evidence.column(rival.1 + 1))
    } else {
        Verdict::of(false, contest.own.shared == 0 && contest.is_far_better())
    }
}

impl Contest {
    fn is_far_better(&self) -> bool {
        self.rows >= MANY_ROWS
            && self.rival.likeness >= 0.5
            && self.rival.likeness > 4.0 * self.own.likeness
    }

    /// Texts seldom agree by chance. But two genres may follow a viewer and a film, so the rival
    /// must not have far fewer names.
    fn against_texts(&self, first_is_sound: bool, includes_second: bool) -> Verdict {
        let Self { rows, lead, second, own, rival, .. } = self;
        let is_apart = own.shared == 0 || lead.is_measure() || second.is_measure();
        let labels_rows =
            lead.distinct == *rows && (is_apart || lead.is_counter && !first_is_sound);
        let has_names_enough = 2 * rival.distinct >= own.distinct
            || includes_second
            || !second.is_text()
            || second.distinct == 1;
        let is_telling = *rows >= 4 || !lead.is_text() || !second.is_text();
        let is_clear = is_telling && (labels_rows || is_apart && has_names_enough);
        Verdict::of(is_clear, is_apart || !lead.is_text() && !first_is_sound)
    }

    /// `1 -> 2`, or `1 knows 2`.
    fn around_a_word(&self) -> Verdict {
        let has_few_words = 3 * self.second.distinct <= self.rows && self.rival.likeness >= 0.5;
        Verdict::of(self.second.distinct == 1 || has_few_words && self.rows >= MANY_ROWS, true)
    }

    /// The first column may be a row number, a time, a layer or the weight. `next` follows the
    /// rival.
    fn shifted_by_one(&self, next: Profile) -> Verdict {
        let Self { rows, lead, second, own, rival, .. } = *self;
        // A path or a cycle has each vertex once in a column, whatever its weights.
        let repeats = second.distinct < rows;
        let is_less_alike = rival.likeness > 4.0 * own.likeness;
        let stands_apart = match [lead, second, self.last].map(|column| column.range) {
            [Some((least, most)), Some((_, a)), Some((_, b))] => {
                let runs_on = rows >= MANY_ROWS && is_less_alike && most > 3.0 * a.max(b);
                lead.is_rising && (least > a.max(b) || runs_on)
            }
            _ => lead.is_text() && lead.distinct == rows,
        };
        let has_stray_loops = own.loops >= 2 || own.loops == 1 && self.width > 3;
        let is_better = rows >= MANY_ROWS && rival.likeness > own.likeness.max(0.5);
        let numbers_rows =
            lead.is_counter && (has_stray_loops || repeats && (is_better || next.is_fractional));
        // That unrelated columns never agree means something only if they often should.
        let is_significant =
            rival.chance_loops >= 3.0 || lead.is_rising && lead.distinct > rival.distinct;
        let is_crowded = own.loops >= 2 || lead.distinct * second.distinct < rows;
        let is_layer = is_crowded && 4 * lead.distinct < rival.distinct;
        let is_clear = rows >= FEW_ROWS && (stands_apart && repeats || numbers_rows)
            || self.is_far_better() && (is_significant || is_layer);
        let is_possible = rival.loops == 0 && own.loops > 0
            || second.distinct >= 3 && (is_less_alike || lead.is_counter && repeats);
        Verdict::of(is_clear, is_possible)
    }
}
