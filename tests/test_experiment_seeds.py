from pcc import experiments


def test_neighbouring_seeds_share_no_draw():
    first, second = (set(experiments.table_one(5, seed)["P₂"]) for seed in (0, 1))
    assert len(first | second) == 20


def test_more_draws_begin_with_the_same_ones():
    assert experiments.draw_seeds(4, 200)[:3] == experiments.draw_seeds(4, 3)
