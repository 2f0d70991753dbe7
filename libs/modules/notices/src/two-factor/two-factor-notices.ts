import { Outbox } from '@carrel/core';
import { SecondFactors, SIGN_IN_CODE_ASKED, TWO_FACTOR_SWITCHED } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { SendFailure } from '../sending/delivery/failures';
import { MessageSecrets } from '../sending/delivery/message-secrets';
import { NoticeQueue } from '../sending/outbox/notice-queue';

/** 2FA_ENABLE, 2FA_DISABLE and 2FA_OTP_TOKEN, whose code is made at sending and never stored. */
@Injectable()
export class TwoFactorNotices implements OnModuleInit {
  constructor(
    private readonly outbox: Outbox,
    private readonly queue: NoticeQueue,
    private readonly secrets: MessageSecrets,
    private readonly factors: SecondFactors,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(TWO_FACTOR_SWITCHED, 'notice', async (tx, { patronId, isOn }) => {
      await this.queue.add(tx, [{ code: isOn ? '2FA_ENABLE' : '2FA_DISABLE', patronId }]);
    });
    this.outbox.listen(SIGN_IN_CODE_ASKED, 'notice', async (tx, { patronId }) => {
      await this.queue.add(tx, [{ code: '2FA_OTP_TOKEN', patronId, secrets: ['otp_token'] }]);
    });
    this.secrets.register('otp_token', async (ctx, patronId) => {
      const code = await this.factors.issueMailedCode(ctx, patronId ?? 0);
      if (!code) throw new SendFailure('refused', 'Nobody is waiting for this code any more.');
      return code;
    });
  }
}
