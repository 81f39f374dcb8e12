// Model-written texts that English OCR cannot spell, each with a near miss that means something else.

export type Pair = readonly [shown: string, nearMiss: string];

export const SCRIPTS: Record<string, Pair> = {
  Cyrillic: ['Платёж отклонён', 'Платёж отключён'],
  Ukrainian: ['Замовлення №48 надіслано', 'Замовлення №43 надіслано'],
  Greek: ['Η πληρωμή απέτυχε', 'Η πληρωμή πέτυχε'],
  Polish: ['Płatność została odrzucona', 'Płatności została odrzucona'],
  German: ['Größe wählen', 'Grüße wählen'],
  French: ['Crème brûlée à emporter', 'Crème brûlée à importer'],
  Vietnamese: ['Thanh toán thất bại', 'Thanh toán thật bại'],
  Turkish: ['Ödeme başarısız oldu', 'Ödeme başarılı oldu'],
  Arabic: ['تم رفض الدفع', 'تم رفع الدفع'],
  Persian: ['پرداخت ۱۲۵ تومان', 'پرداخت ۱۳۵ تومان'],
  Hebrew: ['התשלום נדחה היום', 'התשלום נדחף היום'],
  Armenian: ['Վճարումը մերժվեց', 'Վճարումը մերժվել'],
  Georgian: ['გადახდა უარყოფილია', 'გადახდა უარყოფილი'],
  Japanese: ['お支払いは拒否されました', 'お支払いは許可されました'],
  Chinese: ['余额不足无法支付', '余额充足无法支付'],
  Korean: ['결제가 거부되었습니다', '결재가 거부되었습니다'],
  Lao: ['ການຈ່າຍເງິນລົ້ມເຫລວ', 'ການຈ່າຍເງິນລົ້ມເຫລດ'],
  Thai: ['การชำระเงินล้มเหลว', 'การชำระเงินล่มเหลว'],
  Devanagari: ['भुगतान अस्वीकार हुआ', 'भुगतान स्वीकार हुआ'],
  Bengali: ['পেমেন্ট ব্যর্থ হয়েছে', 'পেমেন্ট ব্যর্থ হয়েছ'],
  Tamil: ['பணம் செலுத்த முடியவில்லை', 'மணம் செலுத்த முடியவில்லை'],
};

/** For the scripts that a bare machine has no font for. */
export const SCRIPT_FONTS = ['thai', 'devanagari', 'bengali', 'tamil'].map((script) => `noto-sans-${script}/${script}`);

export const SYMBOLS: Pair[] = [
  ['Pay ₹499', 'Pay ₽499'],
  ['Fee ₩12,000', 'Fee ₦12,000'],
  ['Rent ₪3,200', 'Rent $3,200'],
  ['Toll ₺85', 'Toll ₴85'],
  ['Add ½ cup', 'Add ¼ cup'],
  ['Dose 5 µg', 'Dose 5 mg'],
  ['Tank 4 m³', 'Tank 4 m²'],
  ['Error ±0.5', 'Error +0.5'],
  ['Age ≥ 18', 'Age ≤ 18'],
  ['Sum ≠ 0', 'Sum = 0'],
  ['Load 8 Ω', 'Load 8 O'],
  ['Next → page', 'Next ← page'],
  ['Tests ✓ done', 'Tests ✗ done'],
  ['Rated ★★★☆', 'Rated ★★★★'],
  ['Size 3 × 4', 'Size 3 ÷ 4'],
  ['Limit ∞ seats', 'Limit 8 seats'],
  ['Press ⌘K', 'Press ⌥K'],
  ['Rate 7‰', 'Rate 7%'],
  ['About ≈ 90', 'About = 90'],
  ['Visa **** 4821', 'Visa **** 4827'],
  ['Amex •••• 3005', 'Amex •••• 3006'],
  ['Mood ♥ high', 'Mood ♠ high'],
];

export const WORLD_TEXTS: Pair[] = [...Object.values(SCRIPTS), ...SYMBOLS];
