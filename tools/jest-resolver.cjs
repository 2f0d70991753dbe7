// Nest and some others export only an "import" entry, which Jest's CommonJS mode won't look for.
module.exports = (path, options) => {
  try {
    return options.defaultResolver(path, options);
  } catch {
    const conditions = [...(options.conditions ?? []), 'import'];
    return options.defaultResolver(path, { ...options, conditions });
  }
};
