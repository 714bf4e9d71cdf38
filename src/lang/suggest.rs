//! Finds the word that a misspelt one was meant to be.

/// The candidate most like `word`, if one differs from it only by letter case or a small typo.
/// The measure is optimal string alignment distance, in which swapping two neighbours is one edit.
/// Of equally close candidates, the first wins. `word` itself is never given.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = word.to_ascii_lowercase();
    let distance = |candidate: &str| {
        let allowed = typos_allowed(word.len().max(candidate.len()));
        if candidate == word || word.len().abs_diff(candidate.len()) > allowed {
            return None;
        }
        let typos = strsim::osa_distance(&lowered, &candidate.to_ascii_lowercase());
        (typos <= allowed).then_some(typos)
    };
    let scored = candidates.into_iter().filter_map(|it| Some((distance(it)?, it)));
    scored.min_by_key(|(typos, _)| *typos).map(|(_, candidate)| candidate)
}

/// The edit distance that still counts as a typo. Short words get none: `y` is no typo for `x`.
fn typos_allowed(length: usize) -> usize {
    match length {
        0..=2 => 0,
        3..=6 => 1,
        7..=11 => 2,
        _ => 3,
    }
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_typos_and_wrong_case() {
        assert_eq!(closest("helth", ["wealth", "health"]), Some("health"));
        assert_eq!(closest("sya", ["skip", "say"]), Some("say"));
        assert_eq!(closest("HP", ["mp", "hp"]), Some("hp"));
        assert_eq!(closest("Gold", ["bold", "gold"]), Some("gold"));
    }

    #[test]
    fn leaves_other_words_alone() {
        assert_eq!(closest("x", ["y"]), None);
        assert_eq!(closest("gold", ["gold", "goblin"]), None);
    }
}
