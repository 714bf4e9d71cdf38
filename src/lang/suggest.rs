//! Finds the word that a misspelt one was meant to be.

/// The candidate most like `word`, if one differs from it only by letter case or a small typo.
/// The measure is optimal string alignment distance, in which swapping two neighbours is one edit.
/// Of equally close candidates, the first wins. `word` itself is never given.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    all_closest(word, candidates).first().copied()
}

/// Like `closest`, but gives up to `MAX_TIES` equally close candidates, without repeats.
pub fn all_closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let lowered = word.to_ascii_lowercase();
    let distance = |candidate: &str| {
        let allowed = typos_allowed(word.len().max(candidate.len()));
        if candidate == word || word.len().abs_diff(candidate.len()) > allowed {
            return None;
        }
        let typos = strsim::osa_distance(&lowered, &candidate.to_ascii_lowercase());
        (typos <= allowed).then_some(typos)
    };
    let (mut least, mut best) = (usize::MAX, Vec::new());
    for (typos, candidate) in candidates.into_iter().filter_map(|it| Some((distance(it)?, it))) {
        if typos < least {
            (least, best) = (typos, vec![candidate]);
        } else if typos == least && best.len() < MAX_TIES && !best.contains(&candidate) {
            best.push(candidate);
        }
    }
    best
}

const MAX_TIES: usize = 4;

/// Whether two similar names look like two of a set, not like one name and its misspelling:
/// `score1` and `score2`, `heroX` and `heroY`, or `minScore` and `maxScore`.
pub fn are_siblings(a: &str, b: &str) -> bool {
    let stem = |name: &str| {
        let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let stem = match name.as_bytes() {
            [.., b'a'..=b'z', b'A'..=b'Z'] | [.., b'_', b'A'..=b'z'] => &name[..name.len() - 1],
            _ => name,
        };
        stem.to_ascii_lowercase().replace("max", "min")
    };
    !a.eq_ignore_ascii_case(b) && stem(a) == stem(b)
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
