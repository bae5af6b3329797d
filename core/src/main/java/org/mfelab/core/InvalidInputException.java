package org.mfelab.core;

/** A parameter that cannot be used. The message names it, says why, and says what to change. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String parameter;

  /**
   * Refuses a parameter.
   *
   * @param parameter its name as on the command line, without dashes: {@code v-reset}
   * @param problem the rest of a sentence that starts with that name
   */
  public InvalidInputException(String parameter, String problem) {
    super(parameter + " " + problem);
    this.parameter = parameter;
  }

  /** The name of the parameter at fault, as on the command line but without dashes. */
  public String parameter() {
    return parameter;
  }
}
