/** Hands the pending work of a sweep to Slurm, as a job array and a job that gathers it. */
package org.mfelab.bench.internal.slurm;
