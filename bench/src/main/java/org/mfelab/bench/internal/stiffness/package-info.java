/** How the bias of each method depends on its time step, and what step an accuracy needs. */
package org.mfelab.bench.internal.stiffness;
