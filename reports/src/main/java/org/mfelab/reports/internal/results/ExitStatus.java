package org.mfelab.reports.internal.results;

/** How a command ended. Scripts rely on the codes. */
public enum ExitStatus {
  DONE(0),
  CHECK_FAILED(1),
  BAD_INPUT(2),
  RUN_FAILED(3);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
