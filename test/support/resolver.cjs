// Tests name the source but run its compiled modules, which worker threads can load too.
const path = require('node:path');

const root = path.resolve(__dirname, '../..');
const tests = path.join(root, 'test');

module.exports = (request, options) => {
  if (!options.basedir.startsWith(tests) || !/^\..*\.js$/.test(request)) {
    return options.defaultResolver(request, options);
  }
  const target = path.resolve(options.basedir, request);
  if (target.startsWith(path.join(root, 'dist'))) return options.defaultResolver(target, options);
  const file = target.startsWith(tests)
    ? target.replace(/\.js$/, '.ts')
    : path.join(root, 'build', path.relative(root, target));
  return options.defaultResolver(file, options);
};
