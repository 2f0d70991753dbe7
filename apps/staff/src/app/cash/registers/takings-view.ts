import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MoneyPipe } from '../money';
import type { TakingsFragment } from './generated/registers';

/** A period's money by payment type, and by what it was for. */
@Component({
  selector: 'staff-takings',
  imports: [MoneyPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../figures.scss',
  template: `
    @let it = takings();
    <div class="stack">
      <div class="figures" tabindex="0" role="region" i18n-aria-label aria-label="By payment type">
        <table>
          <thead>
            <tr>
              <th scope="col" i18n>Payment type</th>
              <th scope="col" i18n>Float</th>
              <th scope="col" i18n>Income</th>
              <th scope="col" i18n>Outgoings</th>
              <th scope="col" i18n>Expected</th>
              @if (it.difference !== null) {
                <th scope="col" i18n>Counted</th>
                <th scope="col" i18n>Difference</th>
              }
            </tr>
          </thead>
          <tbody>
            @for (total of it.totals; track total.paymentType) {
              <tr>
                <th scope="row">{{ total.name }}</th>
                <td>{{ total.startingFloat | money: it.currency }}</td>
                <td>{{ total.income | money: it.currency }}</td>
                <td>{{ total.outgoings | money: it.currency }}</td>
                <td>{{ total.expected | money: it.currency }}</td>
                @if (it.difference !== null) {
                  <td>{{ total.counted ? (total.counted | money: it.currency) : '–' }}</td>
                  <td>{{ total.difference ? (total.difference | money: it.currency) : '–' }}</td>
                }
              </tr>
            }
          </tbody>
        </table>
      </div>
      @if (showsPurposes() && it.purposes.length > 0) {
        <div class="figures" tabindex="0" role="region" i18n-aria-label aria-label="By purpose">
          <table>
            <thead>
              <tr>
                <th scope="col" i18n>What for</th>
                <th scope="col" i18n>Income</th>
                <th scope="col" i18n>Outgoings</th>
              </tr>
            </thead>
            <tbody>
              @for (purpose of it.purposes; track $index) {
                <tr>
                  <th scope="row">{{ purpose.name }}</th>
                  <td>{{ purpose.income | money: it.currency }}</td>
                  <td>{{ purpose.outgoings | money: it.currency }}</td>
                </tr>
              }
            </tbody>
            <tfoot>
              <tr>
                <th scope="row" i18n>Total</th>
                <td>{{ it.income | money: it.currency }}</td>
                <td>{{ it.outgoings | money: it.currency }}</td>
              </tr>
            </tfoot>
          </table>
        </div>
      }
    </div>
  `,
})
export class TakingsView {
  readonly takings = input.required<TakingsFragment>();
  readonly showsPurposes = input(false);
}
