/** Starting forks of any JMH jar, making two of them take turns, and leaving nothing behind. */
package org.mfelab.bench.internal.turns;
