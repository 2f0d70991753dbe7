// npm runs this before it packs Carrel or installs it from git, and after `npm install`.
import { buildIfNeeded, checkNodeVersion, installIfNeeded } from './checkout.mjs';

checkNodeVersion();
installIfNeeded();
buildIfNeeded();
