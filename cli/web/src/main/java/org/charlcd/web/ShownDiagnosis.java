package org.charlcd.web;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Frame;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;

/** A diagnosis without the findings that the page still holds back. */
record ShownDiagnosis(Diagnosis all, List<Finding> findings) implements Diagnosis {
  /** Keeps the findings that have some indexes. */
  static Diagnosis of(Diagnosis all, int[] shown) {
    return new ShownDiagnosis(all, Arrays.stream(shown).mapToObj(all.findings()::get).toList());
  }

  @Override
  public Optional<Finding> cause() {
    return all.cause().filter(findings::contains);
  }

  @Override
  public List<String> wires() {
    return cause().isPresent() ? all.wires() : List.of();
  }

  @Override
  public List<Finding> consequences() {
    return cause().isPresent()
        ? all.consequences().stream().filter(findings::contains).toList()
        : List.of();
  }

  @Override
  public Frame screen() {
    return all.screen();
  }

  @Override
  public Optional<Frame> meant() {
    return cause().isPresent() ? all.meant() : Optional.empty();
  }
}
