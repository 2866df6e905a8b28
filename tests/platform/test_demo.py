def test_the_demo_runs_every_stage_and_prints_only_its_own_words(demo):
    assert {run.stage for run in demo.snapshot.runs.values()} == set(demo.workspace.catalog.stages)
    assert "generated" in demo.root.with_name("stdout").read_text()
    assert all(line.endswith(" ...") for line in demo.root.with_name("stderr").read_text().splitlines())


def test_the_demo_market_has_both_jurisdictions_and_three_years(demo):
    [row] = demo.rows(
        "select count(distinct unit_id) as units, count(distinct currency) as currencies from unit_charges"
    )
    assert row["units"] >= 20
    assert row["currencies"] == 2
    assert len(demo.rows("from published_rate")) >= 3


def test_the_demo_never_writes_into_a_folder_in_use(desk):
    done = desk.cli("demo")
    assert (done.exit_code, "not empty" in done.stderr) == (1, True)
