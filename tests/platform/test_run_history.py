import sqlalchemy as sa

from orchestration.deployment.run_history import syncing_once

NORMAL, FULL = 1, 2


def write(file, mode):
    """Write twice, a connection at a time as Dagster does. Returns how the last one synced, and if its log is left."""
    engine = sa.create_engine(f"sqlite:///{file}", poolclass=sa.NullPool)
    for statement in (f"pragma journal_mode = {mode}", "create table if not exists events (id)"):
        with engine.begin() as connection:
            connection.exec_driver_sql(statement)
            syncs = connection.exec_driver_sql("pragma synchronous").scalar()
    return syncs, file.with_name(f"{file.name}-wal").exists()


def test_only_dagsters_logged_files_are_synced_less_and_only_during_a_run(tmp_path):
    (home := tmp_path / "dagster").mkdir()
    with syncing_once(home):
        assert write(home / "index.db", "wal") == (NORMAL, True)
        assert write(home / "plain.db", "delete") == (FULL, False)
        assert write(tmp_path / "journal.sqlite", "wal") == (FULL, False)
    assert write(home / "index.db", "wal") == (FULL, False)
