//! An ant's move allocates nothing. This is a program of its own because it replaces the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Arc;

use petals_engine::model::Instance;
use petals_engine::model::generate::Recipe;
use petals_engine::solvers::Setup;
use petals_engine::solvers::aco::{ACO, ACO_FA};
use petals_engine::solvers::trace::Trace;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: an allocator can't be written without `unsafe`. This one hands every call to `System`
// unchanged, and its counter neither allocates nor unwinds. The default `realloc` calls `alloc`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System.alloc`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_longer_walk_allocates_no_more() {
    for method in [&ACO, &ACO_FA] {
        // With no capacity there is one route, so the solutions handed back take equally many allocations.
        let [short, long, on_candidate_lists] = [5, 500, 1600].map(|customers| {
            let mut data = Recipe { customers, ..Recipe::default() }.generate().unwrap().data().clone();
            data.rules.capacity = None;
            let instance = Arc::new(Instance::new(data).unwrap());
            let mut solver = method.start(Setup::new(instance, method.defaults().with("ants", 1.0), 1));
            let mut iteration = || {
                let before = ALLOCATIONS.get();
                solver.step(&mut Trace::default());
                ALLOCATIONS.get() - before
            };
            // The least leaves out the first walk, which sizes the ant's memory, and copies of a new best.
            (0..12).map(|_| iteration()).min().unwrap()
        });
        assert!((1..=3).contains(&short), "{short}");
        assert_eq!([long, on_candidate_lists], [short; 2]);
    }
}
