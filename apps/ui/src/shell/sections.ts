import {
  Ban,
  BrickWall,
  CalendarClock,
  Code,
  Globe,
  KeyRound,
  KeySquare,
  LayoutDashboard,
  RadioTower,
  Rss,
  ScrollText,
  Server,
  ShieldCheck,
  SlidersHorizontal,
  Tags,
  Users,
  type LucideIcon,
} from 'lucide-react';
import type { Role } from '@/auth/roles';

interface Section {
  readonly title?: string;
  readonly pages: readonly { href: string; label: string; icon: LucideIcon; role?: Role }[];
}

export const SECTIONS: readonly Section[] = [
  {
    pages: [
      { href: '/', label: 'Dashboard', icon: LayoutDashboard },
      { href: '/hosts', label: 'Hosts', icon: Server },
      { href: '/addresses', label: 'Addresses', icon: Globe },
      { href: '/blocks', label: 'Blocks', icon: Ban },
      { href: '/allowlist', label: 'Allowlist', icon: ShieldCheck },
    ],
  },
  {
    title: 'Rules',
    pages: [
      { href: '/policies', label: 'Policies', icon: SlidersHorizontal },
      { href: '/categories', label: 'Categories', icon: Tags },
      { href: '/feeds', label: 'Feeds', icon: Rss },
      { href: '/script', label: 'Script', icon: Code },
    ],
  },
  {
    title: 'Connections',
    pages: [
      { href: '/reporters', label: 'Reporters', icon: RadioTower },
      { href: '/consumers', label: 'Consumers', icon: BrickWall },
      { href: '/tokens', label: 'Tokens', icon: KeyRound, role: 'admin' },
      { href: '/credentials', label: 'Credentials', icon: KeySquare, role: 'admin' },
    ],
  },
  {
    title: 'System',
    pages: [
      { href: '/users', label: 'Users', icon: Users, role: 'admin' },
      { href: '/audit', label: 'Audit log', icon: ScrollText },
      { href: '/jobs', label: 'Jobs', icon: CalendarClock },
    ],
  },
];
