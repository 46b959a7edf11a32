// Only in the page that scripts/dev serves: reloads it when a new build is there.

(async function () {
  const latestBuild = () => fetch("built.txt").then((response) => (response.ok ? response.text() : undefined), () => undefined);
  const running = await latestBuild();
  setInterval(async () => {
    const latest = await latestBuild();
    if (latest && latest !== running) location.reload();
  }, 500);
})();
