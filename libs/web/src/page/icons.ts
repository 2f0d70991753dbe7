import accountBalance from '@material-symbols/svg-400/rounded/account_balance.svg';
import add from '@material-symbols/svg-400/rounded/add.svg';
import arrowDownward from '@material-symbols/svg-400/rounded/arrow_downward.svg';
import arrowUpward from '@material-symbols/svg-400/rounded/arrow_upward.svg';
import article from '@material-symbols/svg-400/rounded/article.svg';
import autorenew from '@material-symbols/svg-400/rounded/autorenew.svg';
import badge from '@material-symbols/svg-400/rounded/badge.svg';
import barcode from '@material-symbols/svg-400/rounded/barcode.svg';
import block from '@material-symbols/svg-400/rounded/block.svg';
import bookmark from '@material-symbols/svg-400/rounded/bookmark.svg';
import calendarToday from '@material-symbols/svg-400/rounded/calendar_today.svg';
import campaign from '@material-symbols/svg-400/rounded/campaign.svg';
import category from '@material-symbols/svg-400/rounded/category.svg';
import chat from '@material-symbols/svg-400/rounded/chat.svg';
import check from '@material-symbols/svg-400/rounded/check.svg';
import checkCircle from '@material-symbols/svg-400/rounded/check_circle.svg';
import chevronLeft from '@material-symbols/svg-400/rounded/chevron_left.svg';
import chevronRight from '@material-symbols/svg-400/rounded/chevron_right.svg';
import close from '@material-symbols/svg-400/rounded/close.svg';
import code from '@material-symbols/svg-400/rounded/code.svg';
import contentCopy from '@material-symbols/svg-400/rounded/content_copy.svg';
import contrast from '@material-symbols/svg-400/rounded/contrast.svg';
import darkMode from '@material-symbols/svg-400/rounded/dark_mode.svg';
import dashboardCustomize from '@material-symbols/svg-400/rounded/dashboard_customize.svg';
import bin from '@material-symbols/svg-400/rounded/delete.svg';
import description from '@material-symbols/svg-400/rounded/description.svg';
import diversity3 from '@material-symbols/svg-400/rounded/diversity_3.svg';
import download from '@material-symbols/svg-400/rounded/download.svg';
import edit from '@material-symbols/svg-400/rounded/edit.svg';
import editNote from '@material-symbols/svg-400/rounded/edit_note.svg';
import error from '@material-symbols/svg-400/rounded/error.svg';
import eventBusy from '@material-symbols/svg-400/rounded/event_busy.svg';
import firstPage from '@material-symbols/svg-400/rounded/first_page.svg';
import flag from '@material-symbols/svg-400/rounded/flag.svg';
import formatAlignCenter from '@material-symbols/svg-400/rounded/format_align_center.svg';
import formatAlignLeft from '@material-symbols/svg-400/rounded/format_align_left.svg';
import formatAlignRight from '@material-symbols/svg-400/rounded/format_align_right.svg';
import formatBold from '@material-symbols/svg-400/rounded/format_bold.svg';
import formatItalic from '@material-symbols/svg-400/rounded/format_italic.svg';
import formatListBulleted from '@material-symbols/svg-400/rounded/format_list_bulleted.svg';
import formatListNumbered from '@material-symbols/svg-400/rounded/format_list_numbered.svg';
import formatQuote from '@material-symbols/svg-400/rounded/format_quote.svg';
import formatUnderlined from '@material-symbols/svg-400/rounded/format_underlined.svg';
import group from '@material-symbols/svg-400/rounded/group.svg';
import handyman from '@material-symbols/svg-400/rounded/handyman.svg';
import history from '@material-symbols/svg-400/rounded/history.svg';
import home from '@material-symbols/svg-400/rounded/home.svg';
import image from '@material-symbols/svg-400/rounded/image.svg';
import info from '@material-symbols/svg-400/rounded/info.svg';
import checkIn from '@material-symbols/svg-400/rounded/input.svg';
import key from '@material-symbols/svg-400/rounded/key.svg';
import keyboard from '@material-symbols/svg-400/rounded/keyboard.svg';
import keyboardArrowDown from '@material-symbols/svg-400/rounded/keyboard_arrow_down.svg';
import label from '@material-symbols/svg-400/rounded/label.svg';
import lastPage from '@material-symbols/svg-400/rounded/last_page.svg';
import lightMode from '@material-symbols/svg-400/rounded/light_mode.svg';
import link from '@material-symbols/svg-400/rounded/link.svg';
import linkOff from '@material-symbols/svg-400/rounded/link_off.svg';
import list from '@material-symbols/svg-400/rounded/list.svg';
import localShipping from '@material-symbols/svg-400/rounded/local_shipping.svg';
import locationOn from '@material-symbols/svg-400/rounded/location_on.svg';
import logout from '@material-symbols/svg-400/rounded/logout.svg';
import mail from '@material-symbols/svg-400/rounded/mail.svg';
import menu from '@material-symbols/svg-400/rounded/menu.svg';
import menuBook from '@material-symbols/svg-400/rounded/menu_book.svg';
import moreVert from '@material-symbols/svg-400/rounded/more_vert.svg';
import notifications from '@material-symbols/svg-400/rounded/notifications.svg';
import openInNew from '@material-symbols/svg-400/rounded/open_in_new.svg';
import inbox from '@material-symbols/svg-400/rounded/inbox.svg';
import outbox from '@material-symbols/svg-400/rounded/outbox.svg';
import checkOut from '@material-symbols/svg-400/rounded/output.svg';
import payments from '@material-symbols/svg-400/rounded/payments.svg';
import person from '@material-symbols/svg-400/rounded/person.svg';
import personAdd from '@material-symbols/svg-400/rounded/person_add.svg';
import personRemove from '@material-symbols/svg-400/rounded/person_remove.svg';
import photoCamera from '@material-symbols/svg-400/rounded/photo_camera.svg';
import playlistAdd from '@material-symbols/svg-400/rounded/playlist_add.svg';
import pointOfSale from '@material-symbols/svg-400/rounded/point_of_sale.svg';
import print from '@material-symbols/svg-400/rounded/print.svg';
import receiptLong from '@material-symbols/svg-400/rounded/receipt_long.svg';
import rectangle from '@material-symbols/svg-400/rounded/rectangle.svg';
import redo from '@material-symbols/svg-400/rounded/redo.svg';
import restoreFromTrash from '@material-symbols/svg-400/rounded/restore_from_trash.svg';
import schedule from '@material-symbols/svg-400/rounded/schedule.svg';
import search from '@material-symbols/svg-400/rounded/search.svg';
import searchOff from '@material-symbols/svg-400/rounded/search_off.svg';
import sell from '@material-symbols/svg-400/rounded/sell.svg';
import send from '@material-symbols/svg-400/rounded/send.svg';
import settings from '@material-symbols/svg-400/rounded/settings.svg';
import shoppingBasket from '@material-symbols/svg-400/rounded/shopping_basket.svg';
import stacks from '@material-symbols/svg-400/rounded/stacks.svg';
import stickyNote2 from '@material-symbols/svg-400/rounded/sticky_note_2.svg';
import straighten from '@material-symbols/svg-400/rounded/straighten.svg';
import table from '@material-symbols/svg-400/rounded/table.svg';
import title from '@material-symbols/svg-400/rounded/title.svg';
import tune from '@material-symbols/svg-400/rounded/tune.svg';
import undo from '@material-symbols/svg-400/rounded/undo.svg';
import uploadFile from '@material-symbols/svg-400/rounded/upload_file.svg';
import viewColumn from '@material-symbols/svg-400/rounded/view_column.svg';
import visibility from '@material-symbols/svg-400/rounded/visibility.svg';
import visibilityOff from '@material-symbols/svg-400/rounded/visibility_off.svg';
import volumeOff from '@material-symbols/svg-400/rounded/volume_off.svg';
import volumeUp from '@material-symbols/svg-400/rounded/volume_up.svg';
import warning from '@material-symbols/svg-400/rounded/warning.svg';
import zoomIn from '@material-symbols/svg-400/rounded/zoom_in.svg';
import zoomOut from '@material-symbols/svg-400/rounded/zoom_out.svg';

/** Only the icons in use, since each one is part of the bundle. */
export const ICONS = {
  accountBalance,
  add,
  arrowDownward,
  arrowUpward,
  article,
  autorenew,
  badge,
  barcode,
  block,
  bookmark,
  calendarToday,
  campaign,
  category,
  chat,
  check,
  checkCircle,
  chevronLeft,
  chevronRight,
  close,
  code,
  contentCopy,
  contrast,
  darkMode,
  dashboardCustomize,
  bin,
  description,
  diversity3,
  download,
  edit,
  editNote,
  error,
  eventBusy,
  firstPage,
  flag,
  formatAlignCenter,
  formatAlignLeft,
  formatAlignRight,
  formatBold,
  formatItalic,
  formatListBulleted,
  formatListNumbered,
  formatQuote,
  formatUnderlined,
  group,
  handyman,
  history,
  home,
  image,
  info,
  checkIn,
  key,
  keyboard,
  keyboardArrowDown,
  label,
  lastPage,
  lightMode,
  link,
  linkOff,
  list,
  localShipping,
  locationOn,
  logout,
  mail,
  menu,
  menuBook,
  moreVert,
  notifications,
  openInNew,
  inbox,
  outbox,
  checkOut,
  payments,
  person,
  personAdd,
  personRemove,
  photoCamera,
  playlistAdd,
  pointOfSale,
  print,
  receiptLong,
  rectangle,
  redo,
  restoreFromTrash,
  schedule,
  search,
  searchOff,
  sell,
  send,
  settings,
  shoppingBasket,
  stacks,
  stickyNote2,
  straighten,
  table,
  title,
  tune,
  undo,
  uploadFile,
  viewColumn,
  visibility,
  visibilityOff,
  volumeOff,
  volumeUp,
  warning,
  zoomIn,
  zoomOut,
};

export type IconName = keyof typeof ICONS;
