package org.mfelab.bench.internal.turns;

/** A fork threw, died or hung. The message says which. */
public final class ForkFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String side;

  ForkFailure(String side, String reason) {
    super(reason);
    this.side = side;
  }

  public boolean isOf(Contender contender) {
    return side.equals(contender.name());
  }
}
