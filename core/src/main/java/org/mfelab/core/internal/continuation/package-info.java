/**
 * Follows stationary states and their bifurcations through a family of circuits, by
 * pseudo-arclength continuation.
 */
package org.mfelab.core.internal.continuation;
