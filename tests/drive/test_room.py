from oracle.drive.batching.sizes import BatchSize
from oracle.drive.manifests.lookup import load


def test_programs_shrink_after_one_that_was_too_large_and_then_grow_again():
    manifest = load("c0=compiler")[0].manifest
    room, questions, sizes = BatchSize(manifest), [None] * 6400, []
    room.was_exceeded(2)
    for _ in range(50):
        sizes.append(room.fitting(questions))
        room.was_enough(sizes[-1])
    assert (sizes[:6], sizes[-1]) == ([1, 1, 1, 1, 1, 2], manifest.budget.batch)
