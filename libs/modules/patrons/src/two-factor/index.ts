import { SecondFactors } from './second-factors';
import { TwoFactorSetup } from './two-factor-setup';
import { PatronTwoFactorResolver, ViewerTwoFactorResolver } from './two-factor.resolver';

export { SIGN_IN_CODE_ASKED } from './second-factors';
export { TWO_FACTOR } from './two-factor-rules';
export { TWO_FACTOR_SWITCHED } from './two-factor-setup';
export { SecondFactors, TwoFactorSetup };

export const TWO_FACTOR_SERVICES = [
  PatronTwoFactorResolver,
  SecondFactors,
  TwoFactorSetup,
  ViewerTwoFactorResolver,
];
