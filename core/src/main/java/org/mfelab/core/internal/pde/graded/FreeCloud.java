package org.mfelab.core.internal.pde.graded;

import java.util.ArrayList;
import java.util.List;

/**
 * Free packets that go back to the mesh together. Far from the threshold the equation is linear and
 * has no boundary, so any density can leave the mesh as a sum of packets and be followed exactly.
 *
 * @param front the packet that decides when the cloud is back
 * @param parts the packets themselves
 * @param outline a few packets with the same mass, mean and variance, which are cheap to read
 */
public record FreeCloud(FreePacket front, List<FreePacket> parts, List<FreePacket> outline) {
  private static final int OUTLINE_PACKETS = 32;

  static FreeCloud of(FreePacket packet) {
    return new FreeCloud(packet, List.of(packet), List.of(packet));
  }

  /** The cloud of some points that were born together, given in order of voltage. */
  static FreeCloud of(FreePacket front, List<FreePacket> points) {
    double share = points.stream().mapToDouble(FreePacket::mass).sum() / OUTLINE_PACKETS;
    List<FreePacket> outline = new ArrayList<>();
    int first = 0;
    double gathered = 0;
    double left = share * OUTLINE_PACKETS;
    for (int i = 0; i < points.size(); i++) {
      gathered += points.get(i).mass();
      if (gathered >= share && left - gathered >= share / 2) {
        outline.add(merged(points.subList(first, i + 1)));
        first = i + 1;
        left -= gathered;
        gathered = 0;
      }
    }
    outline.add(merged(points.subList(first, points.size())));
    return new FreeCloud(front, points, outline);
  }

  double mass() {
    double mass = 0;
    for (FreePacket packet : outline) {
      mass += packet.mass();
    }
    return mass;
  }

  private static FreePacket merged(List<FreePacket> points) {
    double mass = 0;
    double moment = 0;
    for (FreePacket point : points) {
      mass += point.mass();
      moment += point.mass() * point.offset();
    }
    double mean = moment / mass;
    double squares = 0;
    for (FreePacket point : points) {
      squares += point.mass() * (point.offset() - mean) * (point.offset() - mean);
    }
    return new FreePacket(
        mass,
        points.get(0).birth(),
        mean,
        points.get(0).birthVariance() + Math.max(0, squares / mass));
  }
}
