import { contains, isAddress, parseAddress, parsePrefix } from '@irdb/addresses';
import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/action-button';
import { FormDialog } from '@/components/dialog';
import { ExpiryField, Field } from '@/components/field';
import { allow, ban, review, unban } from './actions';

interface Props {
  readonly detail: Schemas['IpDetail'];
  /** Where the operator is. */
  readonly ownAddress: string | undefined;
}

/** What an operator can do about an address. Only what would change something is offered. */
export function Decisions({ detail, ownAddress }: Props): ReactNode {
  const { ip, subject, reputation, reviewed } = detail;
  const isBanned = detail.reviewed_reputation === 0;
  const hasRecord = reputation < 100 || detail.scores.length > 0 || detail.blocked;
  const risk = futilityOfBan(detail) ?? riskOfBan(subject, ownAddress);
  return (
    <>
      {reputation < 100 && (
        <ActionButton action={review.bind(null, ip, !reviewed)}>
          {reviewed ? 'Mark not reviewed' : 'Mark reviewed'}
        </ActionButton>
      )}
      {!detail.allowlist.some(({ cidr }) => cidr === ip) && (
        <FormDialog
          trigger={{ children: 'Allow' }}
          title={`Allow ${ip}?`}
          description={`No list will hold ${ip.includes('/') ? 'any address in it' : 'it'}, whatever is reported, banned or blocked.`}
          action={allow.bind(null, ip)}
          submit="Allow"
        >
          <Field name="reason" label="Reason" defaultValue="False positive" />
          <ExpiryField />
        </FormDialog>
      )}
      {hasRecord && (
        <FormDialog
          trigger={{ children: 'Unban' }}
          title={`Unban ${subject}?`}
          description="This clears its scores for good, sets its reputation to 100 and removes a manual block on exactly it. New reports can list it again."
          action={unban.bind(null, ip)}
          submit="Unban"
          submitVariant="danger"
        />
      )}
      {!isBanned &&
        (risk ? (
          <FormDialog
            trigger={{ children: 'Ban', variant: 'danger' }}
            title={`Ban ${subject}?`}
            description={risk}
            action={ban.bind(null, ip)}
            submit="Ban"
            submitVariant="danger"
          />
        ) : (
          <ActionButton variant="danger" action={ban.bind(null, ip)}>
            Ban
          </ActionButton>
        ))}
    </>
  );
}

/** Where the subject is wider than what is protected, the ban still lists the rest of it. */
function futilityOfBan({ ip, status, protected: [protection] }: Schemas['IpDetail']): string | undefined {
  if (status !== 'protected' || !protection) return undefined;
  return `A ban will not list ${ip}, because it is ${protection.reason}. To list it, block it, or remove it from the protected addresses.`;
}

/** Why this ban deserves a second look: it hits the operator, or more than one host. */
function riskOfBan(subject: string, ownAddress = ''): string | undefined {
  const prefix = parsePrefix(subject);
  const own = parseAddress(ownAddress);
  if (!prefix) return undefined;
  if (own && contains(prefix, own)) return `You are connected from ${ownAddress}, so this may lock you out.`;
  const isOneHost = isAddress(prefix) || (prefix.family === 6 && prefix.length >= 64);
  return isOneHost
    ? undefined
    : 'Every address in this network will be listed until its reputation has recovered.';
}
