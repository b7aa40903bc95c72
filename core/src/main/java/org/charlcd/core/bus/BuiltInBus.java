package org.charlcd.core.bus;

import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.Option;

/** A bus's name, description and options. */
abstract class BuiltInBus implements Bus {
  private final String name;
  private final String description;
  private final List<Option> options;

  BuiltInBus(String name, String description, Option... options) {
    this.name = name;
    this.description = description;
    this.options = List.of(options);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Option> options() {
    return options;
  }
}
