package org.mfelab.core.bifurcation;

import java.util.List;

/**
 * All of a plane that has the same numbers of states. It need not be connected.
 *
 * @param share its part of the plane's area
 * @param x with {@code y}, a point in it, at which the states were counted unless some are
 *     undecided
 * @param tiles rectangles that make it up, on a grid of 320 by 320
 */
public record Region(States states, double share, double x, double y, List<Tile> tiles) {
  /** Copies the list. */
  public Region {
    tiles = List.copyOf(tiles);
  }

  /**
   * The numbers of stationary states, by their stability.
   *
   * @param undecided those whose stability is not known, or which beside a lost boundary may not
   *     exist
   */
  public record States(int stable, int unstable, int undecided) {}

  /** A rectangle of the plane. */
  public record Tile(Range x, Range y) {}
}
