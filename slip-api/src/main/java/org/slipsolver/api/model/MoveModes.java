package org.slipsolver.api.model;

import java.util.Arrays;
import org.slipsolver.api.Device;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModel.Row;
import org.slipsolver.api.model.TripModel.Move;

/**
 * A device's modes in the columns of a {@link Formulation}. The constant of each form is its value
 * at the current control, so a row has a negative bound if and only if that control breaks it.
 */
final class MoveModes implements RuleRows.Target {
  private final Formulation model;

  /** By mode and cell. */
  private final Form[][] inMode;

  private MoveModes(Formulation model, Subproblem subproblem, Device device) {
    this.model = model;
    inMode = new Form[device.modes()][subproblem.space().cells()];
    for (int each = 0; each < inMode.length; each++) {
      int mode = each;
      Arrays.setAll(
          inMode[mode], cell -> Form.of(device.mode(subproblem.current(cell)) == mode ? 1 : 0));
    }
    for (int column = 0; column < model.moves.size(); column++) {
      Move move = model.moves.get(column);
      Form[] entered = inMode[device.mode(move.to())];
      Form[] left = inMode[device.mode(move.from())];
      entered[move.cell()] = entered[move.cell()].plus(Form.ofColumn(column));
      left[move.cell()] = left[move.cell()].minus(Form.ofColumn(column));
    }
  }

  static void addRules(Formulation model, Subproblem subproblem, Device device) {
    RuleRows.add(new MoveModes(model, subproblem, device), device, subproblem.space().cells());
  }

  @Override
  public Form inMode(int cell, int mode) {
    return inMode[mode][cell];
  }

  /** The column counts the change, so that 0 is the current control. */
  @Override
  public Form start(int cell, Form before, Form now) {
    Form change = Form.ofColumn(model.addColumn(0));
    Form start = now.constant() > before.constant() ? Form.of(1).minus(change) : change;
    Row.atMost(now.minus(before).minus(start), 0).ifPresent(model.rows::add);
    return start;
  }

  @Override
  public void add(String key, Row row) {
    model.rows.add(row);
  }
}
