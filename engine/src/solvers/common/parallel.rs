//! Work on several threads at once.

use rayon::prelude::*;

/// Works on all the `items` at once. The caller's thread takes the first, which saves waking another.
pub(crate) fn in_parallel<T: Send, R: Send>(
    items: &mut [T],
    on_first: impl FnOnce(&mut T) -> R,
    on_other: impl Fn(&mut T) -> R + Sync,
) -> Vec<R> {
    let Some((first, others)) = items.split_first_mut() else { return Vec::new() };
    if others.is_empty() {
        return vec![on_first(first)];
    }
    let mut results = Vec::new();
    let first_result = rayon::in_place_scope(|scope| {
        scope.spawn(|_| others.par_iter_mut().map(&on_other).collect_into_vec(&mut results));
        on_first(first)
    });
    results.insert(0, first_result);
    results
}
