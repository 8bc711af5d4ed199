package dev.panelkit.simulation;

import java.util.Optional;

/** Keeps finished cells, so that an interrupted study can resume. */
interface CellStore {
  CellStore NONE =
      new CellStore() {
        @Override
        public Optional<Cell.Outcome> find(Cell cell) {
          return Optional.empty();
        }

        @Override
        public Cell.Outcome keep(Cell cell, Cell.Outcome outcome) {
          return outcome;
        }
      };

  Optional<Cell.Outcome> find(Cell cell);

  /** Stores an outcome, and gives it back. */
  Cell.Outcome keep(Cell cell, Cell.Outcome outcome);
}
