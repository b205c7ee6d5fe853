export default {
  server: { proxy: { '/api': 'http://localhost:5080' } },
};
