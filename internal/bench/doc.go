// Package bench holds the benchmarks of docs/performance.md. They run the built
// binary as a process of its own, and read its CPU time and memory from /proc.
package bench
