//! Finds the same player in two tellings of a hand.

/// For each of `these`, its match among `those`. An earlier test outranks a later one, and none is matched twice.
pub fn pair<T>(these: &[T], those: &[T], tests: &[impl Fn(&T, &T) -> bool]) -> Vec<Option<usize>> {
    let mut pairs = vec![None; these.len()];
    for test in tests {
        for (index, own) in these.iter().enumerate() {
            let fits = |&other: &usize| !pairs.contains(&Some(other)) && test(own, &those[other]);
            pairs[index] = pairs[index].or((0..those.len()).find(fits));
        }
    }
    pairs
}
