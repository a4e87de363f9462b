const STORAGE_KEY = "orrery.theme";

/** The page follows the system's theme until the user picks one. */
export function addThemeSwitch(): void {
  const button = document.getElementById("theme")!;
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage((storage) => storage.getItem(STORAGE_KEY));
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.ariaPressed = String(isDark());
  };
  button.onclick = () => {
    const next = (chosen = isDark() ? "light" : "dark");
    withStorage((storage) => storage.setItem(STORAGE_KEY, next));
    apply();
  };
  system.onchange = apply;
  apply();
}

/** Browsers that forbid storage throw at the first touch of it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
