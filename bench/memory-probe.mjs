// Loaded into the language server, to report its memory on any platform. It collects garbage only when asked.
process.on('message', () => {
  globalThis.gc();
  process.send({ peakBytes: process.resourceUsage().maxRSS * 1024, liveBytes: process.memoryUsage().heapUsed });
});
process.channel.unref();
